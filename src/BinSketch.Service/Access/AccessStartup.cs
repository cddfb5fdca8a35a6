using BinSketch.Service.Configuration;
using BinSketch.Service.Lifetime;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;

namespace BinSketch.Service.Access;

/// <summary>Proposes a write key to the cluster, and returns the one that all its nodes use.</summary>
internal delegate string ClusterKeyExchange(string proposal);

/// <summary>
/// Decides the access policy once the server has bound all its addresses. A request that comes sooner waits for it.
/// </summary>
internal sealed partial class AccessStartup(
    ServiceSettings settings,
    IServer server,
    ClusterKeyExchange exchangeKey,
    ILogger<AccessStartup> logger
) : StartedService
{
    private readonly TaskCompletionSource<AccessPolicy> _policy = new(
        TaskCreationOptions.RunContinuationsAsynchronously
    );

    public Task<AccessPolicy> Policy => _policy.Task;

    protected override void OnStarted()
    {
        try
        {
            var addresses = server.Features.Get<IServerAddressesFeature>()?.Addresses ?? [];
            var policy = new AccessPolicy(
                settings.Auth,
                addresses,
                settings.DataDirectory,
                settings.Cluster.IsOn ? exchangeKey.Invoke : null
            );
            if (policy.NewKey is { } key)
            {
                // Shown whatever the log level, and kept out of the log, which may be sent elsewhere.
                Console.Error.WriteLine(
                    $"BinSketch made a write key: {key}\nSend it as 'Authorization: Bearer KEY'. "
                        + $"It is shown this once, and kept in {policy.KeyPath}."
                );
            }
            else if (policy.KeyPath is { } path)
            {
                LogKeyFile(path);
            }

            _policy.SetResult(policy);
        }
        catch (BinSketchException)
        {
            _policy.SetCanceled();
            throw;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _policy.SetCanceled();
            throw BinSketchException.Invalid(
                "The key file could not be read or written. "
                    + $"Make BinSketch:DataDirectory writable, or set BinSketch:Auth:WriteKey. {error.Message}"
            );
        }
    }

    [LoggerMessage(LogLevel.Information, "Requests need a key. The write key is in {Path}")]
    private partial void LogKeyFile(string path);
}
