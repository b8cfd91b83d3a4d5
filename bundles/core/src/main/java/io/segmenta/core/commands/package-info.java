/** The grammar of commands. Other bundles reach it through {@code Gateway.commandGrammar()}. */
package io.segmenta.core.commands;
