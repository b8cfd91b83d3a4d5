/** The state of a display and the status of the gateway, as JSON. */
package io.segmenta.support.status;
