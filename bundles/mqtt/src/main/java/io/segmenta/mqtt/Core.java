package io.segmenta.mqtt;

import io.segmenta.api.gateway.Gateway;
import io.segmenta.api.gateway.Memory;
import io.segmenta.api.gateway.Problems;

/** The services of the core that the bridge needs. */
record Core(Gateway gateway, Problems problems, Memory memory) {}
