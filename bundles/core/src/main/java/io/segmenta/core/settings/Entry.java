package io.segmenta.core.settings;

/** The settings of one field, icon or bar. */
public sealed interface Entry permits FieldEntry, IconEntry, BarEntry {
  Feed feed();
}
