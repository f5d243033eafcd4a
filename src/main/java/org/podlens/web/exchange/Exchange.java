package org.podlens.web.exchange;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.podlens.identity.Caller;
import org.podlens.platform.refusal.Refusal;
import org.podlens.platform.settings.Setting;
import org.podlens.platform.tracing.Trace;
import org.podlens.platform.tracing.TracedWork;
import org.podlens.platform.turns.Holdings;
import org.podlens.web.reply.Problem;
import org.podlens.web.reply.Recheck;
import org.podlens.web.request.EscapedRequest;
import org.podlens.web.request.Upload;
import org.podlens.web.spool.Spool;

/**
 * One request, from its arrival to the end of its reply. It runs in passes. A pass that lacks the body or a share is
 * discarded, and the request waits with no thread, to run again from the top. One thread has it at a time.
 */
public final class Exchange {

    /** What a reply counts for that is made as it is sent, since its first piece says nothing of the later ones. */
    private static final int OPEN_ENDED_MEMORY = 2 << 20;

    private final long start = System.nanoTime();
    private final HttpServletRequest raw;
    private final HeldResponse response;
    private final Admission admission;
    private final Replies replies;
    private final Holdings holdings;
    private final Upload upload;
    private final TracedWork span;
    private final Claim worker = new Claim();
    private final Claim download = new Claim();
    private final Claim reply = new Claim();

    /** Any path of the same servlet. The servers would alter the real one, which the escaped request remembers. */
    private final String resumePath;

    private HttpServletRequest request;
    private @Nullable Caller caller;
    private volatile @Nullable Refusal overdue;
    private volatile Resumption resumption = new Resumption();
    private boolean hasTurn;

    public Exchange(HttpServletRequest raw, HttpServletResponse direct, Admission admission, Replies replies) {
        this.raw = raw;
        this.request = raw;
        this.response = new HeldResponse(direct);
        this.admission = admission;
        this.replies = replies;
        this.holdings = new Holdings(raw.getRemoteAddr());
        this.upload = new Upload(raw);
        this.span = TracedWork.request(traceOf(raw), raw.getMethod());
        this.resumePath = raw.getServletPath().isEmpty() ? "/resume" : raw.getServletPath();
        raw.setAttribute(Exchange.class.getName(), this);
    }

    public static Exchange of(HttpServletRequest request) {
        return (Exchange) request.getAttribute(Exchange.class.getName());
    }

    /** Who an earlier pass found the caller to be. */
    public Optional<Caller> caller() {
        return Optional.ofNullable(caller);
    }

    /** Charges the request to its caller, or to the address of an anonymous one, and counts it against the rate. */
    public void admit(Caller found) {
        caller = found;
        found.webId().ifPresent(holdings::chargeTo);
        if (!isHealthCheck()) {
            admission.count(holdings.account());
        }
    }

    /** With none, the next pass authenticates the request anew. */
    public void remember(@Nullable Caller found) {
        caller = found;
    }

    /** Takes one of the account's workers, or ends the pass. A turn that others queue for is used at once. */
    public void takeWorker() {
        if (!hasTurn && !isHealthCheck()) {
            if (Sending.takesAWorker(raw)) {
                reply.take(admission.reply(holdings.account()));
            }
            worker.take(admission.worker(holdings.account()));
        }
    }

    /** Runs an effect once this pass's reply is sure to go out, so never twice. It may still refuse the request. */
    public void beforeSending(Runnable effect) {
        response.onConfirm(effect);
    }

    /** Runs the routes once, and then replies or waits. */
    public void pass(FilterChain chain) {
        resumption.passBegins();
        boolean handedOn = false;
        try {
            Optional<Holdings.Wait> wait = Trace.within(span.trace(), () -> run(chain));
            if (upload.isAwaited()) {
                awaitBody();
            } else if (wait.isEmpty() || response.getStatus() != HttpServletResponse.SC_SERVICE_UNAVAILABLE) {
                reply(null);
            } else if (wait.get().patience().isZero()) {
                refuse(wait.get().refusal());
                reply(null);
            } else {
                awaitTurn(wait.get());
            }
            handedOn = true;
        } finally {
            if (!handedOn) {
                close();
            }
        }
    }

    HeldResponse response() {
        return response;
    }

    private Optional<Holdings.Wait> run(FilterChain chain) {
        Optional<Holdings.Wait> wait;
        holdings.beginPass();
        try {
            route(chain);
            prepare();
            response.confirm();
        } catch (IOException | ServletException | RuntimeException failure) {
            refuse(failure);
        } finally {
            wait = holdings.endPass();
        }
        hasTurn = wait.isPresent();
        Optional<Holdings.Wait> forWorker = worker.endPass();
        if (forWorker.isEmpty()) {
            worker.release();
        }
        if (hasTurn || upload.isAwaited()) {
            reply.release();
        }
        return wait.or(reply::endPass).or(() -> forWorker).or(download::endPass);
    }

    private void route(FilterChain chain) throws IOException, ServletException {
        if (overdue != null) {
            throw overdue;
        }
        if (!setCommonHeaders()) {
            if (!(request instanceof EscapedRequest)) {
                request = new EscapedRequest(raw);
            }
            chain.doFilter(request, response);
        }
    }

    /** Leaves the reply with little memory. The first piece is fetched here, where a failure can still be told. */
    private void prepare() {
        Payload payload = response.payload();
        if (raw.getMethod().equals("HEAD") || payload.length() == 0) {
            return;
        }
        if (!payload.isWhole()) {
            payload.advance();
            download.take(admission.download(
                    holdings.account(), payload.isOpenEnded() ? OPEN_ENDED_MEMORY : payload.piece().length));
        } else if (payload.length() > Replies.LARGEST_DIRECT
                && response.getStatus() != HttpServletResponse.SC_CREATED) {
            // A request that may have changed something cannot wait and run again, and a creation must be told.
            if (raw.getMethod().equals("GET")) {
                download.take(admission.download(holdings.account(), Spool.PIECE));
            }
            response.hold(replies.spool(holdings.account(), payload.piece()));
        }
    }

    private void awaitBody() {
        // No turn is kept for as long as a client may take.
        holdings.close();
        hasTurn = false;
        AsyncContext async = suspend();
        Refusal tooSlow = Refusal.invalid("The body took too long to arrive (" + Setting.MAX_UPLOAD_TIME.key() + ")");
        upload.receive(admission.uploadTime(), tooSlow)
                .thenAccept(refusal -> refusal.ifPresentOrElse(
                        cause -> async.start(() -> refuseBody(cause, async)),
                        () -> Resumption.dispatch(async, resumePath).exceptionally(this::abandon)))
                .exceptionally(this::abandon);
    }

    private void refuseBody(Refusal cause, AsyncContext async) {
        try {
            refuse(cause);
            response.setHeader("Connection", "close");
            reply(async);
        } catch (IllegalStateException alreadyEnded) {
            // WildFly ends the response of a client that has hung up.
            close();
            async.complete();
        }
    }

    private void awaitTurn(Holdings.Wait wait) {
        AsyncContext async = suspend();
        CompletionStage<Void> turn =
                wait.turn().toCompletableFuture().orTimeout(wait.patience().toNanos(), TimeUnit.NANOSECONDS);
        CompletionStage<Void> turnOrNot = turn.exceptionally(late -> {
            overdue = wait.refusal();
            return null;
        });
        resumption = new Resumption();
        resumption
                .after(turnOrNot, async, resumePath)
                .thenAccept(begun -> {
                    // Others queue for what was granted. If the request does run later, it asks again.
                    if (!begun) {
                        releaseShares();
                    }
                })
                .exceptionally(this::abandon);
    }

    private AsyncContext suspend() {
        discard();
        return ExchangeEnd.startAsync(raw);
    }

    private void reply(@Nullable AsyncContext started) {
        holdings.close();
        worker.release();
        upload.close();
        replies.count(raw.getMethod(), response.getStatus(), start);
        span.answered(response.getStatus());
        if (response.getStatus() >= HttpServletResponse.SC_INTERNAL_SERVER_ERROR) {
            span.failed();
        }
        new ExchangeEnd(raw, response, upload, admission, this::close).start(replies, started);
    }

    private void refuse(Throwable failure) {
        Problem problem = Trace.within(span.trace(), () -> Problem.of(failure));
        discard();
        setCommonHeaders();
        try {
            problem.send(request, response);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void discard() {
        response.reset();
        raw.removeAttribute(Recheck.class.getName());
    }

    /** Whether the request is a preflight, which needs no other answer. */
    private boolean setCommonHeaders() {
        response.setHeader("X-Content-Type-Options", "nosniff");
        return Cors.answer(raw, response);
    }

    /** Two such headers are as malformed as a bad one. */
    private static Optional<Trace> traceOf(HttpServletRequest request) {
        return Trace.parse(request.getHeader(Trace.HEADER))
                .filter(trace ->
                        Collections.list(request.getHeaders(Trace.HEADER)).size() == 1);
    }

    private boolean isHealthCheck() {
        return Admission.exempts(request.getRequestURI());
    }

    /** The server has ended the request by itself, as it does when it stops. */
    private @Nullable Void abandon(Throwable failure) {
        close();
        return null;
    }

    private void releaseShares() {
        holdings.close();
        worker.release();
        download.release();
        reply.release();
    }

    private void close() {
        releaseShares();
        upload.close();
        response.resetBuffer();
        span.close();
    }
}
