/**
 * What is wrong with the gateway at this moment, as typed problems that any bundle can raise. Start
 * at {@link ProblemList}.
 */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.0.0")
package io.segmenta.api.health;
