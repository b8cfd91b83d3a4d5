package io.segmenta.itests.manual;

import io.segmenta.itests.harness.Distribution;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One page of the manual. */
public record Page(Path file, String text) {
  private static final Pattern FENCED =
      Pattern.compile("(?ms)^( *)(```+|~~~+) *(\\S*)[^\n]*\n(.*?)^ *\\2 *$");

  /** Returns the README, the guide for contributors and the pages under {@code docs/}. */
  public static List<Page> all() {
    try (Stream<Path> docs = Files.walk(Distribution.checkout().resolve("docs"))) {
      Stream<Path> top =
          Stream.of("README.md", "CONTRIBUTING.md").map(Distribution.checkout()::resolve);
      return Stream.concat(top, docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .map(Page::read)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a page by its path in the checkout. */
  public static Page named(String path) {
    return read(Distribution.checkout().resolve(path));
  }

  static Page read(Path file) {
    try {
      return new Page(file, Files.readString(file).replace("\r", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns what stands outside the blocks. */
  public String prose() {
    return FENCED.matcher(text).replaceAll("");
  }

  List<Block> blocks() {
    List<MatchResult> fences = FENCED.matcher(text).results().toList();
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < fences.size(); i++) {
      MatchResult fence = fences.get(i);
      int next = i + 1 < fences.size() ? fences.get(i + 1).start() : text.length();
      blocks.add(
          new Block(
              this + ":" + (text.substring(0, fence.start()).lines().count() + 1),
              fence.group(3),
              fence.group(4).replaceAll("(?m)^" + fence.group(1), ""),
              text.substring(fence.end(), next)));
    }
    return blocks;
  }

  @Override
  public String toString() {
    return Distribution.checkout().relativize(file).toString();
  }
}
