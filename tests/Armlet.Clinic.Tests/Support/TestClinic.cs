using Armlet.Clinic.Accounts;
using Armlet.Clinic.Hosting;
using Armlet.Clinic.Patients;
using Armlet.Clinic.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Identity;

namespace Armlet.Clinic.Tests.Support;

/// <summary>The real server in this process, on a free loopback port and a folder of its own.</summary>
internal sealed class TestClinic : IAsyncDisposable
{
    public const string Password = "a long test password";

    private readonly StringWriter _output = new();
    private WebApplication _app;

    public TempFolder Folder { get; } = new();

    public string Data => Folder.Path("data");

    public Uri Url => new(_app.Urls.First());

    public IServiceProvider Services => _app.Services;

    /// <summary>What the server printed at start.</summary>
    public string Output => _output.ToString();

    public static Task<TestClinic> StartAsync(params (string Name, string Value)[] settings) => StartAsync(null, settings);

    public static async Task<TestClinic> StartAsync(Action<IServiceCollection> adjust, params (string Name, string Value)[] settings)
    {
        var clinic = new TestClinic();
        await clinic.RunAsync(adjust, settings);
        return clinic;
    }

    /// <summary>Starts the server, or starts it again on the same folder and another port.</summary>
    public async Task RunAsync(Action<IServiceCollection> adjust = null, params (string Name, string Value)[] settings)
    {
        await StopAsync();
        var options = ClinicOptions.Read(
            Data,
            [.. new Dictionary<string, string> { ["Urls"] = "http://127.0.0.1:0", ["Logging:LogLevel:Armlet"] = "Error" }
                .Select(usual => (Name: usual.Key, usual.Value))
                .Where(usual => settings.All(setting => setting.Name != usual.Name)), .. settings]);
        _app = await ClinicServer.StartAsync(options, _output, services =>
        {
            services.Configure<PasswordHasherOptions>(hasher => hasher.IterationCount = 100);
            adjust?.Invoke(services);
        });
    }

    public ClinicDb Db() => Services.GetRequiredService<Database>().Open();

    /// <summary>Runs something with a service of a fresh scope.</summary>
    public async Task<TResult> WithAsync<TService, TResult>(Func<TService, Task<TResult>> use)
    {
        await using var scope = Services.CreateAsyncScope();
        return await use(scope.ServiceProvider.GetRequiredService<TService>());
    }

    public async Task WithAsync<TService>(Func<TService, Task> use)
    {
        await using var scope = Services.CreateAsyncScope();
        await use(scope.ServiceProvider.GetRequiredService<TService>());
    }

    public Browserless Visitor(string token = null) => new(Url, token);

    /// <summary>A new account, signed in to the pages and with a token for the API.</summary>
    public async Task<TestUser> UserAsync(Role role = Role.Therapist, string name = null)
    {
        var account = Account.Of(name ?? $"Test {role}", $"{Guid.NewGuid():N}@example.org", role);
        await WithAsync<UserManager<Account>>(accounts => accounts.CreateAsync(account, Password).OrThrowAsync("Account"));
        string token = await WithAsync<ApiTokens, string>(tokens => tokens.CreateAsync(account, "tests"));
        var pages = Visitor();
        Assert.Equal(HttpStatusCode.Redirect, (await pages.SignInAsync(account.Email, Password)).StatusCode);
        return new TestUser(account, token, pages, Visitor(token));
    }

    public async Task AssignAsync(TestUser user, Guid patient)
    {
        await using var db = Db();
        db.Add(new Assignment { AccountId = user.Account.Id, PatientId = patient });
        await db.SaveChangesAsync();
    }

    public async Task StopAsync()
    {
        if (_app is null)
            return;
        await _app.StopAsync();
        await _app.DisposeAsync();
        _app = null;
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _output.Dispose();
        Folder.Dispose();
    }
}

internal sealed record TestUser(Account Account, string Token, Browserless Pages, Browserless Api);

/// <summary>One server for all the tests of a class, which keep apart by making their own users and patients.</summary>
public sealed class SharedClinic : IAsyncLifetime
{
    internal TestClinic Clinic { get; private set; }

    public async Task InitializeAsync() => Clinic = await TestClinic.StartAsync();

    public async Task DisposeAsync() => await Clinic.DisposeAsync();
}
