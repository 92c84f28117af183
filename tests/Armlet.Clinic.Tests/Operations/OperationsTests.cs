using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using System.Text.RegularExpressions;
using Armlet.Clinic.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Armlet.Clinic.Tests.Operations;

public sealed class OperationsTests(SharedClinic shared) : IClassFixture<SharedClinic>
{
    private TestClinic Clinic => shared.Clinic;

    [Fact]
    public async Task The_description_has_every_api_route_with_its_parameters()
    {
        var paths = (await Clinic.Visitor().ReadAsync<JsonElement>("/openapi/v1.json")).GetProperty("paths");
        Assert.All(Route.AllOf(Clinic).Where(route => route.IsApi), route =>
        {
            var operation = paths.GetProperty(Regex.Replace(route.Pattern, @":\w+", "")).GetProperty(route.Method.ToLowerInvariant());
            var declared = operation.TryGetProperty("parameters", out var parameters)
                ? parameters.EnumerateArray().Select(one => one.GetProperty("name").GetString())
                : [];
            Assert.Empty(Regex.Matches(route.Pattern, @"\{(\w+)").Select(match => match.Groups[1].Value).Except(declared));
        });
    }

    [Fact]
    public async Task It_is_healthy_private_and_on_loopback_unless_told_otherwise()
    {
        Assert.Equal("Healthy", await Clinic.Visitor().GetStringAsync("/healthz"));
        Assert.True(new Uri(ClinicOptions.Read(Clinic.Data).Urls).IsLoopback);
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(Clinic.Data) == (UnixFileMode)0b111_000_000);
    }

    [Fact]
    public async Task A_proxy_is_believed_only_when_it_is_trusted()
    {
        await using var behindProxy = await TestClinic.StartAsync(
            ("TrustedProxies", "127.0.0.1"), ("PublicUrl", "https://armlet.example.org"));
        Assert.Contains("https://armlet.example.org/setup?token=", behindProxy.Output);
        foreach (var (clinic, isBelieved) in new[] { (Clinic, false), (behindProxy, true) })
        {
            using var visitor = clinic.Visitor();
            visitor.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
            var headers = (await visitor.GetAsync("/sign-in")).Headers;
            Assert.Equal(
                (isBelieved, isBelieved),
                (headers.Contains("Strict-Transport-Security"), headers.GetValues("Set-Cookie").Single().Contains("secure")));
        }
    }

    [Theory]
    [InlineData("{ \"MaxUploadGb\": ", "a setting cannot be read")]
    [InlineData("{ \"Mail\": { \"Port\": \"many\" } }", "Mail:Port")]
    [InlineData("{ \"Postgress\": \"Host=db\" }", "'Postgress' is not a setting")]
    [InlineData("{ \"PublicUrl\": \"armlet.example.org\" }", "not the address of a site")]
    public async Task Wrong_settings_are_explained(string json, string cause)
    {
        using var folder = new TempFolder();
        folder.Write(ClinicOptions.FileName, json);
        Assert.Contains(cause, await Terminal.RunAsync(2, "serve", "--data", folder.Root, "--urls", "nowhere"));
    }

    [Fact]
    public async Task A_port_in_use_and_a_demo_in_a_real_clinic_are_refused()
    {
        await using var other = await TestClinic.StartAsync();
        await other.UserAsync();
        await other.StopAsync();
        Assert.Contains("cannot listen there", await Terminal.RunAsync(2, "serve", "--data", other.Data, "--urls", Clinic.Url.ToString()));
        Assert.Contains(
            "holds a real clinic", await Terminal.RunAsync(2, "serve", "--data", other.Data, "--urls", "http://127.0.0.1:0", "--demo"));
    }

    [Fact]
    public async Task Metrics_reach_a_collector_and_identify_nobody()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var collector = builder.Build();
        string received = "";
        collector.Run(async http => received += await new StreamReader(http.Request.Body).ReadToEndAsync());
        await collector.StartAsync();

        using var folder = new TempFolder();
        using var server = await ServerProcess.StartAsync(
            folder.Root,
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.First()),
            ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
            ("OTEL_METRIC_EXPORT_INTERVAL", "500"));
        var api = new Browserless(server.Url, await server.SetUpAsync());
        var patient = await api.AddPatientAsync();
        await api.DaysAsync(patient);
        await Eventually.Async(() => received.Contains("armlet.disk.room") && received.Contains("{patientId:guid}/days"));
        Assert.DoesNotContain(patient.ToString(), received);
    }

    [Fact]
    public void Other_commands_never_load_the_server()
    {
        var context = new WatchingContext();
        var run = context.LoadFromAssemblyName(new("Armlet.Cli")).GetType(typeof(Cli.CommandLine).FullName)
            .GetMethod(nameof(Cli.CommandLine.Run));
        Assert.Equal(0, run.Invoke(null, [new[] { "inspect", Recorded.Wrists().Left }, TextWriter.Null, TextWriter.Null]));
        Assert.Contains("Armlet", context.Asked);
        Assert.DoesNotContain(context.Asked, name => Regex.IsMatch(name, "Clinic|AspNetCore|EntityFramework|Quartz"));
    }

    private sealed class WatchingContext : AssemblyLoadContext
    {
        public System.Collections.Concurrent.ConcurrentBag<string> Asked { get; } = [];

        protected override Assembly Load(AssemblyName assemblyName)
        {
            Asked.Add(assemblyName.Name);
            return assemblyName.Name.StartsWith("Armlet", StringComparison.Ordinal)
                ? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll"))
                : null;
        }
    }
}
