package trpkit;

/**
 * Where a value stands: its position, the context of its code, and how many more levels of
 * containers the header allows there.
 */
record Place(int at, int context, int levels) {}
