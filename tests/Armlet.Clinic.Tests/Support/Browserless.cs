using System.Net.Http.Headers;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Armlet.Clinic.Tests.Support;

/// <summary>One user of a server, with a cookie jar or an API token. It follows no redirects.</summary>
internal sealed partial class Browserless : HttpClient
{
    public static readonly JsonSerializerOptions Json =
        new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) } };

    public Browserless(Uri server, string token = null)
        : base(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false })
    {
        BaseAddress = server;
        DefaultRequestHeaders.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
    }

    /// <summary>The token against forgery, which is tied to whoever is signed in.</summary>
    public async Task<string> FormTokenAsync() => FormToken().Match(await GetStringAsync("/sign-in")).Groups[1].Value;

    public async Task<HttpResponseMessage> SubmitAsync(string path, params (string Name, string Value)[] fields) =>
        await PostAsync(
            path,
            new FormUrlEncodedContent(
                fields.Append((Name: "_token", Value: await FormTokenAsync()))
                    .Select(field => KeyValuePair.Create(field.Name, field.Value))));

    public Task<HttpResponseMessage> SignInAsync(string email, string password) =>
        SubmitAsync("/sign-in", ("email", email), ("password", password));

    public async Task<T> ReadAsync<T>(string path) => await BodyAsync<T>(await GetAsync(path));

    public async Task<T> PostAsync<T>(string path, object body) => await BodyAsync<T>(await this.PostAsJsonAsync(path, body, Json));

    /// <param name="files">Paths by field name.</param>
    public async Task<HttpResponseMessage> SendFilesAsync(
        string path, IEnumerable<(string Field, string Path)> files, params (string Name, string Value)[] fields)
    {
        using var form = new MultipartFormDataContent();
        foreach (var (field, file) in files.Where(file => file.Path is not null))
            form.Add(new StreamContent(File.OpenRead(file)), field, Path.GetFileName(file));
        foreach (var (name, value) in fields)
            form.Add(new StringContent(value), name);
        using var request = new HttpRequestMessage(HttpMethod.Post, path) { Content = form, Headers = { ExpectContinue = true } };
        return await SendAsync(request);
    }

    public static async Task<T> BodyAsync<T>(HttpResponseMessage response) => response.IsSuccessStatusCode
        ? await response.Content.ReadFromJsonAsync<T>(Json)
        : throw new HttpRequestException(
            $"{response.RequestMessage.RequestUri}: {response.StatusCode} {await response.Content.ReadAsStringAsync()}");

    /// <summary>What a page shows once, such as a new token or link.</summary>
    public static async Task<string> SecretAsync(HttpResponseMessage response) =>
        WebUtility.HtmlDecode(ShownSecret().Match(await response.Content.ReadAsStringAsync()).Groups[1].Value);

    [GeneratedRegex("name=\"_token\" value=\"([^\"]+)\"")]
    private static partial Regex FormToken();

    [GeneratedRegex("class=\"secret\">([^<]+)<")]
    private static partial Regex ShownSecret();
}
