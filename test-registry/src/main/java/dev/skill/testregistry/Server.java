package dev.skill.testregistry;

import static java.util.Objects.requireNonNullElse;

import dev.skill.core.SkillException;
import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.util.JavalinException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;

/** The HTTP side: listens, delays, logs, and sends each reply whole or as a fault would have it. */
final class Server implements AutoCloseable {
    private final Routes routes;
    private final Faults faults = new Faults();
    private final RequestLog log = new RequestLog();
    private final Javalin javalin;
    private final String host;
    private volatile Duration latency = Duration.ZERO;

    Server(Routes routes, String host, int port) {
        this.routes = routes;
        this.host = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
        this.javalin = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            // A package's name is one path segment or two, so Javalin's patterns cannot tell the routes apart.
            for (HandlerType method : HandlerType.commonHttp()) {
                config.routes.addHttpHandler(method, "*", this::handle);
            }
        });
        try {
            javalin.start(host, port);
        } catch (JavalinException e) {
            throw cannotListen(this.host + ":" + port, e);
        }
    }

    private static SkillException cannotListen(String address, Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return SkillException.environment(
                        "cannot-listen",
                        "cannot listen on `" + address + "`: " + requireNonNullElse(cause.getMessage(), "no such host"))
                .causedBy(failure);
    }

    String url() {
        boolean everywhere = host.equals("0.0.0.0") || host.equals("[::]");
        return "http://" + (everywhere ? TestRegistry.LOOPBACK : host) + ":" + javalin.port() + "/";
    }

    Faults faults() {
        return faults;
    }

    RequestLog log() {
        return log;
    }

    void latency(Duration delay) {
        latency = delay;
    }

    private void handle(Context context) throws IOException, InterruptedException {
        Call call = new Call(context);
        TimeUnit.NANOSECONDS.sleep(latency.toNanos());
        Faults.Turn turn = faults.take(call).orElse(null);
        Fault.Effect effect = turn == null ? null : turn.effect();
        if (effect instanceof Fault.Drop) {
            log.add(call, 0);
            hangUp(context);
            return;
        }
        Response reply = effect instanceof Fault.Answer answer ? answer.reply().apply(call) : routes.answer(call);
        log.add(call, reply.status());
        if (turn != null && effect instanceof Fault.Damage damage) {
            sendDamaged(context, reply, damage, turn.cleared());
        } else {
            send(context, reply, reply.body());
        }
    }

    private static void sendDamaged(Context context, Response reply, Fault.Damage damage, CountDownLatch cleared)
            throws IOException, InterruptedException {
        byte[] body = reply.body().clone();
        if (damage == Fault.Damage.CORRUPT) {
            if (body.length > 0) {
                body[(body.length - 1) / 2] ^= 0x55;
                body[body.length - 1] ^= 0x2A;
            }
            send(context, reply, body);
            return;
        }
        if (damage == Fault.Damage.TRUNCATE || damage == Fault.Damage.STALL_IN_BODY) {
            send(context, reply, Arrays.copyOf(body, body.length / 2));
        }
        if (damage == Fault.Damage.STALL || damage == Fault.Damage.STALL_IN_BODY) {
            cleared.await();
        }
        hangUp(context);
    }

    private static void send(Context context, Response reply, byte[] bytes) throws IOException {
        HttpServletResponse response = context.res();
        response.setStatus(reply.status());
        reply.headers().forEach(response::setHeader);
        response.setHeader("X-Content-Type-Options", "nosniff");
        if (reply.status() != 304) {
            response.setContentLength(reply.body().length);
            response.getOutputStream().write(bytes);
            response.flushBuffer();
        }
    }

    private static void hangUp(Context context) {
        ServletContextRequest.getServletContextRequest(context.req())
                .getConnectionMetaData()
                .getConnection()
                .getEndPoint()
                .close();
    }

    @Override
    public void close() {
        faults.clear();
        javalin.stop();
    }
}
