package org.steklov.solver.team;

import java.io.Serializable;

/** Something large that never changes, and that many orders hold. Members in other processes keep their copy. */
public interface SentOnce extends Serializable {}
