package org.steklov.solver.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CacheTest {
    @Test
    void theLeastRecentlyUsedGoesFirstAndWhatIsTakenIsGone() {
        Cache cache = new Cache(100);
        cache.put("a", "first", 40);
        cache.put("b", "second", 40);
        assertThat(cache.share("a", String.class)).contains("first");
        cache.put("c", "third", 50);
        cache.put("d", "too large", 101);
        assertThat(cache.share("b", String.class)).isEmpty();
        assertThat(cache.bytes()).isEqualTo(90);
        assertThat(cache.take("c", String.class)).contains("third");
        assertThat(cache.take("c", String.class)).isEmpty();
        assertThat(cache.bytes()).isEqualTo(40);
    }
}
