using System.Diagnostics;
using Armlet.Clinic.Operations;
using Armlet.Clinic.Working;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;

namespace Armlet.Clinic.Web;

/// <summary>What holds for every response: protective headers, errors in plain words, and a line in the log.</summary>
internal sealed class ResponseRules(RequestDelegate next, ILogger<ResponseRules> logger)
{
    private const string ContentPolicy = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        + "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    public async Task InvokeAsync(HttpContext http, CurrentRequest current)
    {
        long started = Stopwatch.GetTimestamp();
        AddHeaders(http);
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: >= 400 and var status, ContentType: null })
                await ExplainAsync(current, status, Explanation(status));
        }
        catch (Exception error)
        {
            if (http.RequestAborted.IsCancellationRequested)
                return;
            var (status, message) = Describe(error);
            if (status >= 500)
                logger.Fault(Route(http), error);
            await ExplainAsync(current, status, message);
        }

        var level = http.Response.StatusCode >= 400 ? LogLevel.Information : LogLevel.Debug;
        var (route, elapsedMs) = (Route(http), (long)Stopwatch.GetElapsedTime(started).TotalMilliseconds);
        logger.Request(level, http.Request.Method, route, http.Response.StatusCode, elapsedMs);
    }

    /// <summary>The pattern, not the path, which identifies a patient.</summary>
    private static string Route(HttpContext http) => (http.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? "(no route)";

    public static void AddHeaders(HttpContext http)
    {
        var headers = http.Response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers["Referrer-Policy"]) =
            (ContentPolicy, "nosniff", "no-referrer");
        (headers.CacheControl, headers.Pragma) = ("no-cache, no-store", "no-cache");
        if (http.Request.IsHttps)
            headers.StrictTransportSecurity = "max-age=31536000";
    }

    public static (int Status, string Message) Describe(Exception error) => error switch
    {
        _ when Disk.IsFull(error) =>
            (507, "The server's disk is full, so this was not stored. Keep your files, and tell your administrator."),
        RefusalException refusal => (refusal.Status, refusal.Message),
        InputException bad => (400, bad.In(ClinicWording.Plain)),
        WorkFailedException failed => (failed.Outcome == WorkOutcome.Fault ? 500 : 422, failed.Message),
        BadHttpRequestException { InnerException: System.Text.Json.JsonException json } =>
            (400, $"The JSON cannot be used, at {json.Path}."),
        BadHttpRequestException bad => (bad.StatusCode, Explanation(bad.StatusCode)),
        DbUpdateConcurrencyException => (409, "Someone else changed this at the same moment. Reload and try again."),
        _ => (500, "Something went wrong on the server. Try again; if it keeps happening, tell your administrator."),
    };

    private static string Explanation(int status) => status switch
    {
        404 => "There is nothing at this address.",
        413 => "This is more than the server accepts at once.",
        429 => "There have been too many requests. Wait a minute and try again.",
        _ => "The request was not understood.",
    };

    private static async Task ExplainAsync(CurrentRequest current, int status, string message)
    {
        var http = current.Http;
        if (http.Response.HasStarted)
        {
            // A download that is cut short must not pass for a whole one.
            http.Abort();
            return;
        }

        (http.Response.StatusCode, http.Response.ContentLength, http.Response.Headers.ContentDisposition) = (status, null, default);
        if (status == StatusCodes.Status401Unauthorized)
            http.Response.Headers.WWWAuthenticate = "Bearer";
        var result = current.IsApi
            ? Results.Problem(message, statusCode: status)
            : http.RequestServices.GetRequiredService<Layout>().Narrow(
            ReasonPhrases.GetReasonPhrase(status), Page.Paragraph(message), Page.Paragraph(Parts.Link("/", "Go to the start page")));
        await result.ExecuteAsync(http);
    }
}
