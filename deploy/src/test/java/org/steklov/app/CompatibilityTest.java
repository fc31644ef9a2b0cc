package org.steklov.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.steklov.v1.SteklovProto;

/** A program written against the last release keeps working. docs/architecture.md says how its surface is listed. */
class CompatibilityTest {
    @Test
    void nothingThatWasReleasedHasChanged() throws IOException {
        Set<String> released = Set.copyOf(Files.readAllLines(Path.of("src/test/resources/released-surface.txt")));
        assertThat(released).hasSizeGreaterThan(500);
        Set<String> present = PublicSurface.lines();
        Files.write(Path.of("target/surface.txt"), present);
        assertThat(PublicSurface.breaks(released, present)).isEmpty();
    }

    public interface Released {
        int count(String name);
    }

    public interface WithADefault {
        int count(String name);

        default void more() {}
    }

    public interface WithAnotherDuty {
        int count(String name);

        void more();
    }

    public interface WithAnotherResult {
        default long count(String name) {
            return 0;
        }
    }

    private static List<String> breaksOf(Class<?> changed) {
        return PublicSurface.breaks(
                Set.copyOf(PublicSurface.of(Released.class)),
                PublicSurface.of(changed).stream()
                        .map(line -> line.replace(changed.getName(), Released.class.getName()))
                        .collect(Collectors.toSet()));
    }

    @Test
    void aBreakInJavaIsFoundAndAnAdditionIsNone() {
        assertThat(breaksOf(WithADefault.class)).isEmpty();
        assertThat(breaksOf(WithAnotherDuty.class)).singleElement().asString().contains("new:", "more()");
        assertThat(breaksOf(WithAnotherResult.class)).singleElement().asString().contains("gone:", "int count");
    }

    private static List<String> breaksOf(Consumer<FileDescriptorProto.Builder> change)
            throws DescriptorValidationException {
        FileDescriptorProto.Builder changed = SteklovProto.getDescriptor().toProto().toBuilder();
        change.accept(changed);
        return PublicSurface.breaks(
                Set.copyOf(PublicSurface.of(SteklovProto.getDescriptor())),
                Set.copyOf(PublicSurface.of(FileDescriptor.buildFrom(changed.build(), new FileDescriptor[0]))));
    }

    @Test
    void aBreakInTheProtoIsFoundAndAnAdditionIsNone() throws DescriptorValidationException {
        assertThat(breaksOf(file -> file.getMessageTypeBuilder(1)
                        .addFieldBuilder()
                        .setName("more")
                        .setNumber(99)
                        .setType(FieldDescriptorProto.Type.TYPE_BOOL)))
                .isEmpty();
        assertThat(breaksOf(
                        file -> file.getMessageTypeBuilder(1).getFieldBuilder(0).setNumber(99)))
                .hasSize(1);
        assertThat(breaksOf(file -> file.getMessageTypeBuilder(1).removeField(0)))
                .hasSize(1);
        assertThat(breaksOf(
                        file -> file.getServiceBuilder(0).getMethodBuilder(0).setClientStreaming(false)))
                .hasSize(1);
    }
}
