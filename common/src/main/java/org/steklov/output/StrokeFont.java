package org.steklov.output;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Letters as pen strokes, so that pictures need no font on the machine. A stroke is a run of digit pairs, x then y:
 * the baseline is at y = 2, small letters reach 6 and capitals 8.
 */
final class StrokeFont {
    static final int BASELINE = 2;
    static final int CAP_HEIGHT = 6;

    private static final String GLYPHS = """
            0 120307183847433212|1 072822|2 0718384746030242|3 07183847463525 354443321203|4 3238030343|5 480805354443321203
            6 473818070312324344351504|7 084812|8 15060718384746351504031232434435|9 031232434738180706153546
            . 0202|, 131201|- 0535|+ 0545 2327|= 0646 0444|_ 0141|( 180602 0211|) 081612 1201|? 07183847462524 2222
            A 022842 1434|B 02083847463505 3544433202|C 4738180703123243|D 02083847433202|E 48080242 0535|F 480802 0535
            G 47381807031232434525|H 0208 4248 0545|I 0208|J 3833221203|K 0208 4804 1542|L 080242|M 0208345862|N 02084248
            O 120307183847433212|P 02083847463505|Q 120307183847433212 2341|R 02083847463505 2542|S 473818070615354443321203
            T 0848 2822|U 080312324348|V 082248|W 0812365268|X 0248 0842|Y 082548 2522|Z 08480242
            a 16364542 441403123243|b 0802 0516364543321203|c 4536160503123243|d 4842 4536160503123243|e 04444536160503123242
            f 38281712 0636|g 4641301001 4536160503123243|h 0802 0516364542|i 0206 0808|j 16110000 1818|k 0802 3603 1432|l 080312
            m 0206 0516263532 3546566562|n 0206 0516364542|o 120305163645433212|p 0600 0516364543321203|q 4640 4536160503123243
            r 0206 052636|s 45361605143443321203|t 18132232 0636|u 0603123243 4642|v 062246|w 0612355266|x 0246 0642
            y 0622 46221000|z 06460242
            """;

    private static final Map<Character, List<String>> STROKES = new HashMap<>();

    static {
        for (String glyph : GLYPHS.split("[|\n]", -1)) {
            if (!glyph.isEmpty()) {
                STROKES.put(glyph.charAt(0), List.of(glyph.substring(2).split(" ", -1)));
            }
        }
        STROKES.put(' ', List.of());
    }

    private StrokeFont() {}

    static List<String> strokes(char character) {
        return STROKES.getOrDefault(character, requireNonNull(STROKES.get('?')));
    }

    /** How far the pen moves on, in the strokes' units. */
    static double advance(char character) {
        int right = character == ' ' ? 1 : 0;
        for (String stroke : strokes(character)) {
            for (int i = 0; i < stroke.length(); i += 2) {
                right = Math.max(right, stroke.charAt(i) - '0');
            }
        }
        return right + 1.8;
    }
}
