using System.Net;

namespace BinSketch.Client;

/// <summary>The service refused a request. It carries the RFC 9457 problem of the answer.</summary>
public sealed class ProblemException : HttpRequestException
{
    /// <summary>Creates one, for example in a test of code that handles it.</summary>
    public ProblemException(int status, string title, string detail)
        : base(detail, null, (HttpStatusCode)status)
    {
        Status = status;
        Title = title;
        Detail = detail;
        Notice = Notice.Of(NoticeCode.Failed, detail);
    }

    /// <summary>The HTTP status, such as 404.</summary>
    public int Status { get; }

    /// <summary>The name of the status, such as "Not Found".</summary>
    public string Title { get; }

    /// <summary>The cause and the fix. It is also the message.</summary>
    public string Detail { get; }

    /// <summary>The detail with its code and remedies. The code is "failed" if the answer had none.</summary>
    public Notice Notice { get; init; }

    /// <inheritdoc cref="Notice.Code"/>
    public string Code => Notice.Code;

    /// <inheritdoc cref="Notice.Remedies"/>
    public IReadOnlyList<Remedy> Remedies => Notice.Remedies;
}
