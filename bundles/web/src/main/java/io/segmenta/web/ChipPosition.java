package io.segmenta.web;

/** One chip of a display, counted from 0 at the left. */
record ChipPosition(String display, int index) {}
