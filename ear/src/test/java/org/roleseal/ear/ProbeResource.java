package org.roleseal.ear;

import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;
import org.roleseal.ejb.access.Caller;

/** The same routes in every family, and in one that the API does not have. */
@Produces(MediaType.APPLICATION_JSON)
public abstract class ProbeResource {
  public record Note(Bytes bytes, Instant time, @Nullable String text) {}

  public record Count(long value) {}

  @Path("authority/probe")
  public static class Authority extends ProbeResource {}

  @Path("gateway/probe")
  public static class Gateway extends ProbeResource {}

  @Path("federation/probe")
  public static class Federation extends ProbeResource {}

  @Path("stray/probe")
  public static class Stray extends ProbeResource {}

  @Inject private ProbeBean bean;

  @GET
  public Count open(@QueryParam("add") int add) {
    return new Count((long) bean.open().length() + add);
  }

  @GET
  @Path("caller")
  public Caller caller() {
    return bean.caller();
  }

  @GET
  @Path("administrator")
  public Caller administrator() {
    return bean.administrator();
  }

  @GET
  @Path("fail/{kind}")
  public void fail(@PathParam("kind") String kind) {
    bean.fail(kind);
  }

  @POST
  @Path("echo")
  @Consumes(MediaType.APPLICATION_JSON)
  public Note echo(Note note) {
    return note;
  }

  @POST
  @Path("count")
  @Consumes(MediaType.APPLICATION_OCTET_STREAM)
  public Count count(InputStream body) throws IOException {
    return new Count(body.transferTo(OutputStream.nullOutputStream()));
  }
}
