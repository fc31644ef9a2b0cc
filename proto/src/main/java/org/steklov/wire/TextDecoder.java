package org.steklov.wire;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.steklov.Limit;
import org.steklov.SteklovException;
import org.steklov.problem.ProblemText;
import org.steklov.util.Decoding;
import org.steklov.v1.File;
import org.steklov.v1.MeshArrays;
import org.steklov.v1.SolveRequest;
import org.steklov.v1.Start;

/** Reads a problem's text and its files from a stream of requests, which may hold anything. */
final class TextDecoder {
    private final List<ByteString> text = new ArrayList<>();
    private final Map<String, List<ByteString>> files = new HashMap<>();
    private final List<MeshArrays> mesh = new ArrayList<>();

    private TextDecoder(org.steklov.v1.ProblemText first) {
        text.add(first.getTextBytes());
        first.getFilesList().forEach(this::add);
        if (first.hasMesh()) {
            mesh.add(first.getMesh());
        }
    }

    static ProblemText decode(List<SolveRequest> requests) {
        Start start = requests.get(0).getStart();
        if (start.hasProblem()) {
            throw SteklovException.badInput("", "a Start has either a problem or a text, not both");
        }
        Versions.refuseUnknownFields(Stream.of(start.getText()));
        TextDecoder parts = new TextDecoder(start.getText());
        requests.stream()
                .skip(1)
                .filter(request -> !request.equals(Versions.GUARD))
                .forEach(parts::add);
        return parts.read(start.getText().getOverridesList());
    }

    private void add(SolveRequest chunk) {
        if (chunk.hasTextChunk()) {
            text.add(chunk.getTextChunkBytes());
        } else if (chunk.hasFileChunk()) {
            add(chunk.getFileChunk());
        } else if (chunk.hasArraysChunk() && !mesh.isEmpty()) {
            mesh.add(chunk.getArraysChunk());
        } else {
            throw SteklovException.badInput(
                    "", "after a Start with a text, only chunks of that text, its files and its mesh may follow");
        }
    }

    private void add(File part) {
        files.computeIfAbsent(Decoding.composed(part.getName()), unused -> new ArrayList<>())
                .add(part.getContent());
    }

    private ProblemText read(List<String> overrides) {
        Limit.PROBLEM_BYTES.check(
                "", size(text) + overrides.stream().mapToDouble(String::length).sum());
        Map<String, byte[]> contents = new HashMap<>();
        files.forEach((name, parts) -> {
            Limit.MESH_BYTES.check("", size(parts));
            contents.put(name, ByteString.copyFrom(parts).toByteArray());
        });
        return new ProblemText(
                Decoding.text(ByteString.copyFrom(text).toByteArray()),
                overrides.stream().map(Decoding::composed).toList(),
                contents,
                mesh.isEmpty() ? Optional.empty() : Optional.of(ProblemDecoder.arrays(mesh)));
    }

    private static double size(List<ByteString> parts) {
        return parts.stream().mapToDouble(ByteString::size).sum();
    }
}
