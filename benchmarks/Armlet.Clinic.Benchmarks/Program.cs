using System.Globalization;
using Armlet.Clinic.Benchmarks;

var scenarios = typeof(IScenario).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IScenario)))
    .Select(type => (IScenario)Activator.CreateInstance(type)).ToList();
if (scenarios.Find(scenario => scenario.Name == args.FirstOrDefault()) is not { } chosen)
{
    Console.Error.WriteLine(
        $"Usage: SCENARIO [NAME=NUMBER]…, where SCENARIO is {string.Join(" or ", scenarios.Select(scenario => scenario.Name))}.");
    return 2;
}

var given = args.Skip(1).Select(argument => argument.Split('='))
    .ToDictionary(pair => pair[0], pair => double.Parse(pair[^1], CultureInfo.InvariantCulture));
return await chosen.RunAsync(given.GetValueOrDefault) ? 0 : 1;
