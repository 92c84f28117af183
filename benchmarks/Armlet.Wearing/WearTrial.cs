using Armlet.Tests.Preparation;

namespace Armlet.Wearing;

/// <summary>Compares the non-wear that preparation finds with the labels of the real sets.</summary>
internal static class WearTrial
{
    public static void Run(string data)
    {
        foreach (string set in new[] { "wear-exams", "wear-shifts", "sleep" })
        {
            foreach (var (name, stepC) in new[] { ("as recorded", 0f), ("in steps of 1 °C", 1f), ("without temperature", float.NaN) })
            {
                var agreement = WearAgreement.Of(Path.Combine(data, set, "study.csv"), stepC);
                Console.WriteLine(
                    $"{set}, {name}: found {agreement.FoundS / 60.0:0.0} of {agreement.OffS / 60.0:0.0} min of non-wear, "
                    + $"and lost {agreement.LostS / 60.0:0.0} of {agreement.WornS / 60.0:0.0} min of wear");
            }
        }
    }
}
