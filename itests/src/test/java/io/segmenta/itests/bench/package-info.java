/** The benchmarks. Only what does not depend on time also runs as a test. */
package io.segmenta.itests.bench;
