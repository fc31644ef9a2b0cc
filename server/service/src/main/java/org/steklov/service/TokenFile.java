package org.steklov.service;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.steklov.SteklovException;
import org.steklov.util.Decoding;

/** The file of {@code --token-file}. Messages name its lines by number, since a line may hold a secret. */
public final class TokenFile {
    /** Twelve random hexadecimal digits are 48 bits, which is beyond guessing over a network. */
    private static final int SHORTEST_TOKEN = 12;

    private static final Pattern COMMENT = Pattern.compile("(^|\\s)#.*");

    /** A heading, or words after another file format's comment mark. A random token may begin so, but has no space. */
    private static final Pattern FOREIGN_COMMENT = Pattern.compile("\\[.*]|(//|;|--).*\\s.*");

    private static final Pattern PRINTABLE = Pattern.compile("[ -~]+");

    private TokenFile() {}

    public static Tokens read(Path file, boolean allowShort) {
        List<String> lines = text(file).lines().toList();
        List<String> tokens = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String token = COMMENT.matcher(lines.get(i)).replaceFirst("").strip();
            if (token.isEmpty() || FOREIGN_COMMENT.matcher(token).matches()) {
                continue;
            }
            String place = "the token on line " + (i + 1) + " of " + file;
            if (!PRINTABLE.matcher(token).matches()) {
                throw refusal(place + " is not printable ASCII");
            }
            if (token.length() < SHORTEST_TOKEN && !allowShort) {
                throw refusal(
                        place + " is too short: a token needs at least " + SHORTEST_TOKEN
                                + " characters. Make one with 'openssl rand -hex 16'; to fetch the jobs of the short one first, add --allow-short-tokens");
            }
            tokens.add(token);
        }
        if (tokens.isEmpty()) {
            throw refusal(file + " must hold at least one token, one a line; # starts a comment");
        }
        return new Tokens(tokens);
    }

    private static String text(Path file) {
        try {
            return Decoding.text(Files.readAllBytes(file));
        } catch (AccessDeniedException e) {
            throw refusal("cannot read " + file + ": its permissions keep out the user that the server runs as");
        } catch (IOException e) {
            throw refusal("cannot read " + file);
        }
    }

    private static SteklovException refusal(String message) {
        return SteklovException.badInput("--token-file", message);
    }
}
