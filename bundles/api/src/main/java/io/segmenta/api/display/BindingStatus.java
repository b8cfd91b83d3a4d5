package io.segmenta.api.display;

import java.time.Duration;
import java.util.Optional;

/**
 * How one field, icon or bar fares with the topic that it follows.
 *
 * @param target its place in the configuration, such as {@code pages.power.fields.main}
 * @param topic the topic filter
 * @param path the JSON Pointer into the payload
 * @param sinceMessage how long ago the last message came
 * @param sinceValue how long ago one last held a value
 * @param stale whether that is longer ago than {@code stale-after}
 * @param problem why the last message gave no value
 */
public record BindingStatus(
    String target,
    String topic,
    Optional<String> path,
    Optional<Duration> sinceMessage,
    Optional<Duration> sinceValue,
    boolean stale,
    Optional<String> problem) {}
