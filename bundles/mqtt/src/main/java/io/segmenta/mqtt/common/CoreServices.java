package io.segmenta.mqtt.common;

import io.segmenta.api.follow.Intake;
import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Memory;
import io.segmenta.api.gateway.Problems;

/** The services of the core that the bridge needs. */
public record CoreServices(Gateway gateway, Problems problems, Memory memory, Intake intake) {}
