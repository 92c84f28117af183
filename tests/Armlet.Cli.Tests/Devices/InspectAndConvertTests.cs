using System.Text.Json;

namespace Armlet.Cli.Tests.Devices;

public sealed class InspectAndConvertTests
{
    private const string Table =
        "time;x;y;z\n01.02.2024 08:00:00,0;0;0;1000\n01.02.2024 08:00:00,1;250;0;1000\n01.02.2024 08:00:00,2;0;0;1000\n"
        + "01.02.2024 08:00:01,0;0;-500;1000\n";

    [Fact]
    public void Inspect_writes_the_promised_fields()
    {
        using var folder = new TempFolder();
        string path = folder.Write("LEFT.CSV", Table);
        var json = JsonDocument.Parse(Cli.Succeed("inspect", path, "--json").Output).RootElement;
        string[] names = ["format", "samples", "nominalRateHz", "measuredRateHz", "start", "hasGravity", "hasGyroscope"];
        Assert.Equal(["table", "4", "10", "10", "2024-02-01T08:00:00.000", "True", "False"],
            names.Select(name => json.GetProperty(name).ToString()));
        Assert.Equal(0.3, Assert.Single(json.GetProperty("gaps").EnumerateArray()).GetProperty("startS").GetDouble());
        Assert.Contains("mg", Assert.Single(json.GetProperty("warnings").EnumerateArray()).GetString());
        Assert.Contains("0.3 s to 1 s: missing", Cli.Succeed("inspect", path).Output);
    }

    [Fact]
    public void Convert_writes_the_stored_samples_from_time_zero()
    {
        using var folder = new TempFolder();
        Cli.Succeed("convert", folder.Write("in.csv", Table), "--acc-unit", "mg", "--out", folder.Path("out.csv"));
        Assert.Equal("time_s,acc_x_g,acc_y_g,acc_z_g\n0,0,0,1\n0.1,0.25,0,1\n0.2,0,0,1\n1,0,-0.5,1\n",
            File.ReadAllText(folder.Path("out.csv")));
    }

    [Fact]
    public void A_refusal_leaves_no_output_and_keeps_the_recording()
    {
        using var folder = new TempFolder();
        string path = folder.Write("in.csv", Table),
            late = folder.Write("late.csv", Table + "01.02.2034 08:00:00,0;0;0;1\n01.02.2034 08:00:00,1;0;0;1\n");
        Assert.Contains("400 days", Cli.Refusal("convert", late, "--out", folder.Path("out.csv")));
        Assert.Contains("recording itself", Cli.Refusal("convert", path, "--out", path));
        Assert.Contains("--rate", Cli.Refusal("inspect", path, "--rate", "fast"));
        Assert.Equal((2, Table), (Directory.GetFiles(folder.Root).Length, File.ReadAllText(path)));
    }
}
