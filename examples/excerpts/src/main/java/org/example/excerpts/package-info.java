/** The manual's short Java examples, with just enough around them to compile. */
package org.example.excerpts;
