namespace Armlet.Clinic.Web;

/// <summary>Ends a request with a status and a sentence that is safe to show.</summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    public int Status => status;

    public static RefusalException NotFound(string what) => new(StatusCodes.Status404NotFound, $"There is no such {what}.");
}
