using System.Net;
using Armlet.Clinic.Labelling.Marks;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;

namespace Armlet.Clinic.Labelling.Standalone;

/// <summary>
/// Serves the labelling page on loopback. It has no accounts: a secret in the address keeps out other sites and other users of the machine.
/// </summary>
internal static class LabelServer
{
    /// <summary>A browser keeps unsent labels for one port, so the same is tried first each time.</summary>
    public const int UsualPort = 5081;

    /// <summary>Returns when the process is asked to stop.</summary>
    /// <param name="port">Null takes the usual one if it is free, and otherwise any.</param>
    /// <param name="listening">Is told the page's address.</param>
    public static async Task RunAsync(StudyStore store, int? port, Action<Uri> listening)
    {
        await using var app = await StartAsync(store, port);
        listening(StartPage(app, store));
        await app.WaitForShutdownAsync();
    }

    public static Uri StartPage(WebApplication app, StudyStore store) => new(new Uri(app.Urls.First()), new StudyPages(store).Start);

    public static async Task<WebApplication> StartAsync(StudyStore store, int? port)
    {
        var app = Build(store, port ?? UsualPort);
        try
        {
            await app.StartAsync();
            return app;
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            await app.DisposeAsync();
            return port is null
                ? await StartAsync(store, 0)
                : throw new InputException($"Port {port}", "the page cannot be served there", "Choose a free port, or give none.", error);
        }
    }

    private static WebApplication Build(StudyStore store, int port)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = store.Folder.Location });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Listen(IPAddress.Loopback, port);
        });
        builder.Services.AddSingleton<ILabelStore>(store).AddSingleton(TimeProvider.System);
        builder.Services.AddRouting().Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        builder.Services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.Converters.Add(SavedLabels.Json.Converters.Single());
            json.SerializerOptions.RespectRequiredConstructorParameters = true;
        });

        var app = builder.Build();
        app.Use(ExplainAsync).UseRouting();
        app.MapGet("/", () => Results.Text("Open the whole address that 'armlet label' printed.", statusCode: 404));
        app.MapGet("/assets/{name}", Assets.Serve);
        new StudyPages(store).Map(app);
        return app;
    }

    private static async Task ExplainAsync(HttpContext http, RequestDelegate next)
    {
        ResponseRules.AddHeaders(http);
        try
        {
            await next(http);
        }
        catch (Exception error) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            // The user is at this machine, and can act on its paths and faults.
            var (status, message) = error switch
            {
                InputException => (400, error.Message),
                RefusalException or BadHttpRequestException => ResponseRules.Describe(error),
                _ => (500, error.Message),
            };
            await Results.Problem(message, statusCode: status).ExecuteAsync(http);
        }
    }
}
