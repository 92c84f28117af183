using Microsoft.AspNetCore.Http.HttpResults;

namespace Armlet.Clinic.Web;

internal static class ApiResults
{
    public static async Task<NoContent> NoContentAsync(this Task change)
    {
        await change;
        return TypedResults.NoContent();
    }
}
