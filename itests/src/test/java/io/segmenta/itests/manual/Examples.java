package io.segmenta.itests.manual;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.ReflectionSupport;

/** Finds the blocks that an {@link Example} asks for. */
final class Examples implements ParameterResolver, AfterTestExecutionCallback {
  private final List<Block> handedOut = new ArrayList<>();

  /** Returns each parameter, in any test, that asks for blocks. */
  static List<Parameter> requests() {
    return ReflectionSupport.findAllClassesInPackage(
            "io.segmenta.itests", type -> true, name -> name.matches(".*(IT|Test)"))
        .stream()
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .flatMap(method -> Stream.of(method.getParameters()))
        .filter(parameter -> parameter.isAnnotationPresent(Example.class))
        .toList();
  }

  /** Returns the blocks for a parameter, and fails if there is none, or one too many. */
  static List<Block> find(Parameter request) {
    Example example = request.getAnnotation(Example.class);
    Set<String> taken = example.leftOver() ? takenByOthers() : Set.of();
    List<Block> found =
        (example.page().isEmpty() ? Block.all() : Page.named(example.page()).blocks())
            .stream()
                .filter(
                    it -> example.language().isEmpty() || it.language().equals(example.language()))
                .filter(it -> it.holds(example.value()))
                .filter(it -> !Exemption.covers(it) && !taken.contains(it.toString()))
                .toList();
    assertThat(found)
        .as("the blocks for %s of %s", example, request.getDeclaringExecutable())
        .hasSizeBetween(1, request.getType() == Block.class ? 1 : Integer.MAX_VALUE);
    return found;
  }

  private static Set<String> takenByOthers() {
    return requests().stream()
        .filter(request -> !request.getAnnotation(Example.class).leftOver())
        .flatMap(request -> find(request).stream())
        .map(Block::toString)
        .collect(toSet());
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.isAnnotated(Example.class);
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    List<Block> found = find(parameter.getParameter());
    handedOut.addAll(found);
    return parameter.getParameter().getType() == Block.class ? found.get(0) : found;
  }

  @Override
  public void afterTestExecution(ExtensionContext context) {
    List<Block> blocks = List.copyOf(handedOut);
    handedOut.clear();
    if (context.getExecutionException().isEmpty()) {
      blocks.forEach(it -> assertThat(it.untyped()).as("commands of %s not run", it).isEmpty());
    }
  }
}
