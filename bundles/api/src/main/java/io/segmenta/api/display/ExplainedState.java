package io.segmenta.api.display;

import java.util.Map;

/**
 * A display's state and the reasons for its missing values, both of one moment.
 *
 * @param state as {@link Display#state()} gives it
 * @param reasons as {@link Display#reasons()} gives them
 */
public record ExplainedState(DisplayState state, Map<String, String> reasons) {}
