using Armlet.Benchmarks;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

if (args is ["collections"])
    return CollectedFits.Run(fits: 20) ? 0 : 1;
if (args is ["adaptation", var data, var folder, var group])
{
    new AdaptationTrial(data, folder).Run(group);
    return 0;
}
if (args is ["dump", var d3]) { Scratch.Dump(d3); return 0; }
if (args is ["factor", var d4]) { Scratch.Factor(d4); return 0; }
if (args is ["tune", var data2, var folder2, var group2, .. var configs])
{
    var trial = new AdaptationTrial(data2, folder2);
    foreach (string one in configs)
    {
        Armlet.Learning.UseNetwork.T.Values = one.Split(',').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => float.Parse(pair[1]));
        var cpu = Environment.CpuUsage.TotalTime;
        Console.WriteLine("## " + one);
        trial.Tune(group2, one.Contains("F=1"), false);
        Console.WriteLine($"   cpu {(Environment.CpuUsage.TotalTime - cpu).TotalSeconds:0}");
    }
    return 0;
}

// In process, so that a run takes seconds and needs no second build. Every configuration of Armlet is optimised.
var config = DefaultConfig.Instance
    .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
    .AddDiagnoser(MemoryDiagnoser.Default)
    .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args.Length > 0 ? args : ["--filter", "*"], config);
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
