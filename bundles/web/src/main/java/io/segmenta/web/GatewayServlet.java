package io.segmenta.web;

import io.segmenta.api.input.FaultsException;
import io.segmenta.api.input.RefusedException;
import io.segmenta.support.json.Json;
import io.segmenta.support.text.Words;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one servlet. Every request passes the access check, and every refusal is JSON. */
final class GatewayServlet extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final Logger LOG = LoggerFactory.getLogger(GatewayServlet.class);
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
              "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
                  + " connect-src 'self'; base-uri 'none'; form-action 'none';"
                  + " frame-ancestors 'none'; require-trusted-types-for 'script'",
          "X-Content-Type-Options", "nosniff",
          "Cross-Origin-Resource-Policy", "same-origin",
          "Referrer-Policy", "same-origin",
          "Cache-Control", "no-store");

  private interface Step {
    void run() throws IOException;
  }

  private final transient AccessCheck access;
  private final transient Routes routes;
  private final transient Semaphore bufferSpace = new Semaphore(BodyReader.MAX_BUFFERED_BYTES);

  GatewayServlet(AccessCheck access, Routes routes) {
    this.access = access;
    this.routes = routes;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response) {
    HEADERS.forEach(response::setHeader);
    Exchange head = new Exchange(request, response, new byte[0]);
    answer(head, () -> admit(head, request, response));
  }

  private void admit(Exchange head, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    access.check(
        head.method(),
        head.path(),
        request.getRemoteAddr(),
        name -> Objects.requireNonNullElse(request.getHeader(name), ""));
    int limit = Routes.bodyLimit(head.path());
    if (!head.method().equals("POST") || request.getContentLengthLong() > limit) {
      routes.serve(head);
      return;
    }
    BodyReader.start(
        request,
        limit,
        bufferSpace,
        body -> answer(head, () -> routes.serve(new Exchange(request, response, body))),
        error -> answer(head, () -> head.json(error.status(), refusal(error))));
  }

  private static void answer(Exchange exchange, Step step) {
    try {
      answerOrRefuse(exchange, step);
    } catch (IOException e) {
      LOG.debug("A client went away", e);
    }
  }

  private static void answerOrRefuse(Exchange exchange, Step step) throws IOException {
    try {
      step.run();
    } catch (HttpError e) {
      if (e.status() == 401) {
        exchange.header("WWW-Authenticate", "Basic realm=\"Segmenta\", charset=\"UTF-8\"");
      }
      exchange.json(e.status(), refusal(e));
    } catch (FaultsException e) {
      Map<String, Object> refusal = refusal(e);
      refusal.put(
          "faults",
          e.faults().stream().map(f -> Json.object("line", f.line(), "cause", f.cause())).toList());
      exchange.json(400, refusal);
    } catch (RefusedException e) {
      exchange.json(400, refusal(e));
    } catch (RuntimeException e) {
      LOG.error("Failed to answer {}", Words.quote(exchange.path()), e);
      if (!exchange.isAnswered()) {
        exchange.json(500, Json.object("message", "the gateway failed; its log says why"));
      }
    }
  }

  private static Map<String, Object> refusal(RuntimeException e) {
    return Json.object("message", String.valueOf(e.getMessage()));
  }
}
