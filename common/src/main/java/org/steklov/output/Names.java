package org.steklov.output;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.steklov.Text;

/** Users' names, made safe for each place where they are written. */
public final class Names {
    private Names() {}

    /** The nearest plain ASCII: accents are dropped, and Greek letters are spelt out. */
    static String ascii(String name) {
        StringBuilder plain = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .codePoints()
                .forEach(character -> {
                    if (character >= ' ' && character < 127) {
                        plain.appendCodePoint(character);
                        return;
                    }
                    String unicodeName = String.valueOf(Character.getName(character));
                    if (unicodeName.startsWith("GREEK")) {
                        String letter = unicodeName
                                .substring(unicodeName.lastIndexOf(' ') + 1)
                                .replace("LAMDA", "LAMBDA")
                                .toLowerCase(Locale.ROOT);
                        plain.append(
                                Character.isUpperCase(character)
                                        ? Character.toUpperCase(letter.charAt(0)) + letter.substring(1)
                                        : letter);
                    } else {
                        plain.append('_');
                    }
                });
        return plain.toString();
    }

    /** One harmless component of a path. */
    public static String file(String name) {
        String safe = ascii(name).replaceAll("[^A-Za-z0-9_.-]", "_").replaceAll("^[.-]", "_");
        return safe.isEmpty() ? "_" : safe.substring(0, Math.min(safe.length(), 80));
    }

    /** File names that differ even where the file system ignores case. */
    static List<String> files(List<String> names) {
        Set<String> taken = new HashSet<>();
        List<String> files = new ArrayList<>();
        for (String name : names) {
            String candidate = file(name);
            for (int copy = 2; !taken.add(candidate.toLowerCase(Locale.ROOT)); copy++) {
                candidate = file(name) + "-" + copy;
            }
            files.add(candidate);
        }
        return files;
    }

    static String xml(String name) {
        return Text.printable(name)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** A CSV cell that no spreadsheet takes for a formula. */
    public static String csv(String text) {
        String cell = Text.printable(text);
        if (cell.matches("\\s*[-+=@].*") && !cell.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
            cell = "'" + cell;
        }
        return cell.matches(".*[,;\"].*") ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }
}
