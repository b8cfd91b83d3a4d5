/** Does once, in the build, the linking and unpacking that Java would do at each start. */
package io.segmenta.prelinker;
