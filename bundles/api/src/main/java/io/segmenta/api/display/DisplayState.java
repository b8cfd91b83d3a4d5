package io.segmenta.api.display;

import io.segmenta.api.glass.Blink;
import io.segmenta.api.glass.TestPattern;
import java.util.Map;
import java.util.Optional;

/**
 * What a display has been told, for the page that shows. The maps hold every part of the panel.
 *
 * @param fields each field's value and how it reads
 * @param icons each icon's state
 * @param bars each bar's share, from 0 to 100
 * @param power whether it is switched on
 * @param blink its blink rate
 * @param contrast its contrast from 0 to 100, once one was set
 * @param test its test pattern
 * @param page the page that shows, if it has pages
 * @param pageHeld whether that page stays until {@code auto}
 * @param chip the chip's id
 * @param driver the bundle that drives it, if any
 */
public record DisplayState(
    Map<String, FieldState> fields,
    Map<String, IconState> icons,
    Map<String, Double> bars,
    boolean power,
    Blink blink,
    Optional<Double> contrast,
    TestPattern test,
    Optional<String> page,
    boolean pageHeld,
    String chip,
    Optional<Plugin> driver) {}
