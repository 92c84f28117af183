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
if (args is ["exercise-limits", var study])
{
    ExerciseLimitsTrial.Run(study);
    return 0;
}

// In process, so that a run takes seconds and needs no second build. Every configuration of Armlet is optimised.
var config = DefaultConfig.Instance
    .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
    .AddDiagnoser(MemoryDiagnoser.Default)
    .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args.Length > 0 ? args : ["--filter", "*"], config);
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
