using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;

namespace Armlet.Clinic.Hosting;

/// <summary>Makes links that leave the site, from the settings alone.</summary>
internal sealed class PublicAddress(ClinicOptions options, IServer server)
{
    public string Of(string path)
    {
        string site = options.PublicUrl ?? server.Features.Get<IServerAddressesFeature>()!.Addresses.First();
        return site.Replace("//0.0.0.0", "//localhost").Replace("//[::]", "//localhost").TrimEnd('/') + path;
    }
}
