using System.Text.RegularExpressions;
using Armlet.Clinic.Security;
using Microsoft.AspNetCore.Routing;

namespace Armlet.Clinic.Tests.Support;

/// <summary>One method of one route, as the running server has it.</summary>
internal sealed partial record Route(string Method, string Pattern, RouteRule Rule)
{
    public bool IsApi => Pattern.StartsWith("/api/", StringComparison.Ordinal);

    public bool IsChange => Method is not ("GET" or "HEAD");

    public static List<Route> AllOf(TestClinic clinic) =>
    [
        .. from endpoint in clinic.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
           from method in endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"]
           select new Route(method, "/" + endpoint.RoutePattern.RawText.Trim('/'), endpoint.Metadata.GetMetadata<RouteRule>()),
    ];

    public bool IsFilledBy(Dictionary<string, object> values) =>
        Parameter().Matches(Pattern).All(match => values.ContainsKey(match.Groups[1].Value));

    /// <summary>A parameter without a value gets one that fits its constraint.</summary>
    public string Path(Dictionary<string, object> values) => Parameter().Replace(Pattern, match =>
        values.GetValueOrDefault(match.Groups[1].Value)?.ToString() ?? match.Groups[2].Value switch
        {
            ":guid" => Guid.NewGuid().ToString(),
            ":int" or ":long" => "1",
            _ => "x",
        });

    public override string ToString() => $"{Method} {Pattern}";

    [GeneratedRegex(@"\{\**(\w+)(:\w+)?[^}]*\}")]
    private static partial Regex Parameter();
}
