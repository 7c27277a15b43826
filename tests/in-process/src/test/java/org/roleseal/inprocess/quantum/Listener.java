package org.roleseal.inprocess.quantum;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.function.Consumer;
import org.roleseal.crypto.Bytes;

/** Stands in front of a node, and hands on the address, headers and body of all that passes. */
public final class Listener extends HttpFilter {
  private final Consumer<Bytes> heard;

  public Listener(Consumer<Bytes> heard) {
    this.heard = heard;
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    byte[] body = request.getInputStream().readAllBytes();
    heard.accept(Bytes.of(body));
    hear(request.getRequestURI() + "?" + request.getQueryString());
    Collections.list(request.getHeaderNames()).forEach(name -> hear(request.getHeader(name)));

    // The answer is held back until it is on record, so that a test never runs ahead of the record.
    HeldAnswer answer = new HeldAnswer(response);
    chain.doFilter(new RequestWithBody(request, body), answer);
    heard.accept(Bytes.of(answer.body.toByteArray()));
    response.getHeaderNames().forEach(name -> hear(response.getHeader(name)));
    if (answer.body.size() > 0) {
      answer.body.writeTo(response.getOutputStream());
    }
  }

  private void hear(String text) {
    heard.accept(Bytes.utf8(text));
  }

  private static final class HeldAnswer extends HttpServletResponseWrapper {
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();

    HeldAnswer(HttpServletResponse response) {
      super(response);
    }

    @Override
    public void flushBuffer() {}

    @Override
    public ServletOutputStream getOutputStream() {
      return new ServletOutputStream() {
        @Override
        public void write(int next) {
          body.write(next);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
          body.write(bytes, offset, length);
        }

        @Override
        public boolean isReady() {
          return true;
        }

        @Override
        public void setWriteListener(WriteListener listener) {
          throw new UnsupportedOperationException("No route writes without blocking.");
        }
      };
    }
  }
}
