package io.segmenta.itests.manual;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Hands a test the one {@link Block} of the manual that fits, or a {@code List} of all that do. The
 * test fails unless it types each of their commands.
 *
 * <pre>{@code
 * void listsPanels(@Example("^segmenta panel list") Block list) {
 *   assertThat(terminal.type(list)).contains("generic-4");
 * }
 * }</pre>
 */
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(Examples.class)
public @interface Example {
  /** A regular expression that is found in the block. */
  String value() default "";

  /** The word on its fence. */
  String language() default "";

  /** Its page, such as {@code docs/recipes.md}, where the content does not tell. */
  String page() default "";

  /** Whether to leave out the blocks that another test takes. */
  boolean leftOver() default false;
}
