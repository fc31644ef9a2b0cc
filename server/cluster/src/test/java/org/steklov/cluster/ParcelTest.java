package org.steklov.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ParcelTest {
    @Test
    void onlyOurOwnClassesAreDeserialized() {
        Order order = new Order.Open(UUID.randomUUID());
        assertThat(new Parcel("", order, List.of()).content()).isEqualTo(order);
        assertThatThrownBy(new Parcel("", new File("foreign"), List.of())::content)
                .hasMessageContaining("refused");
    }
}
