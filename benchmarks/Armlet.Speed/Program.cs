using Armlet.Speed;

// Times the installed `armlet` as a whole process, beside a baseline in the same run. See docs/performance.md.
var bench = new Bench(
    Armlet: Environment.GetEnvironmentVariable("ARMLET") ?? "armlet",
    Folder: Environment.GetEnvironmentVariable("ARMLET_WEEKS") ?? Path.Combine("artifacts", "weeks"));
bool met;
switch (args)
{
    case ["week"]:
        met = WeekSpeed.AgainstBaseline(bench);
        break;
    case ["faults", .. var seeds] when seeds.Length > 0:
        met = seeds.Select(int.Parse).Aggregate(true, (all, seed) => WeekFaults.Check(bench, seed) && all);
        break;
    case ["scaling"]:
        met = WeekSpeed.Scaling(bench);
        break;
    case ["formats"]:
        met = FormatSpeed.Compare(bench);
        break;
    default:
        Console.Error.WriteLine(
            "From the checkout's root: dotnet run --project benchmarks/Armlet.Speed -- week | faults SEED… | scaling | formats");
        return 2;
}

return met ? 0 : 1;
