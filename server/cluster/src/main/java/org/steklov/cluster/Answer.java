package org.steklov.cluster;

import java.io.Serializable;
import java.util.List;
import org.steklov.SteklovException;

/** What a worker says to an {@link Order}. */
sealed interface Answer extends Serializable {
    /** The order was obeyed. A step has an output for each of its subdomains, and the other orders have none. */
    record Done(List<? extends Serializable> outputs) implements Answer {}

    record Refusal(SteklovException.Kind kind, String key, String message) implements Answer {}
}
