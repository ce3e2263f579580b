using Microsoft.AspNetCore.Http;

namespace Eelrp.Silo.Api;

/// <summary>A request that is refused, with the status to answer and a sentence for the client.</summary>
internal sealed class ApiException(int status, string detail) : Exception(detail)
{
    public int Status => status;

    public static ApiException NoSuchJob() =>
        new(StatusCodes.Status404NotFound, "There is no such job. It may have been removed, or have expired.");
}
