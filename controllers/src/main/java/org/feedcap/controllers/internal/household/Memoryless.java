package org.feedcap.controllers.internal.household;

import org.feedcap.controllers.Strategy;

/** A strategy whose answer follows from the situation alone, so it need not be asked while its battery cannot act. */
public interface Memoryless extends Strategy {}
