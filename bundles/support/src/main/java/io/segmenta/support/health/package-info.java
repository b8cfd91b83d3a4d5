/** The gateway's one list of problems, and its JSON. */
package io.segmenta.support.health;
