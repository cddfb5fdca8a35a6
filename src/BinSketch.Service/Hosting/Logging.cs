using System.Globalization;
using BinSketch.Service.Configuration;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;

namespace BinSketch.Service.Hosting;

/// <summary>
/// Logs through Serilog: one line a request, which never holds a query string, a body or a problem's detail.
/// </summary>
internal static class Logging
{
    private const string Line = "{Timestamp:yyyy-MM-ddTHH:mm:ss.fffzzz} {Level:u3} {Message:lj}{NewLine}{Exception}";

    public static void AddLogs(this IServiceCollection services, LogFormat format) =>
        services.AddSerilog(
            (provider, log) =>
                log
                    .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
                    .MinimumLevel.Override("Microsoft.Hosting.Lifetime", LogEventLevel.Information)
                    .MinimumLevel.Override("Orleans", LogEventLevel.Warning)
                    // Orleans logs the start of these services under their own names.
                    .MinimumLevel.Override("BinSketch.Cluster.Hosting.NodeService", LogEventLevel.Warning)
                    .MinimumLevel.Override("BinSketch.Cluster.Shards.ShardService", LogEventLevel.Warning)
                    .MinimumLevel.Override("BinSketch.Cluster.Jobs.PartService", LogEventLevel.Warning)
                    .ReadFrom.Configuration(provider.GetRequiredService<IConfiguration>())
                    .ReadFrom.Services(provider)
                    // These logs of ASP.NET Core hold query strings, so no setting may turn them on.
                    .MinimumLevel.Override("Microsoft.AspNetCore.Server.Kestrel.BadRequests", LevelAlias.Off)
                    .MinimumLevel.Override("Microsoft.AspNetCore.Hosting.Diagnostics", LevelAlias.Off)
                    // ServiceHost reports a failed start in one line.
                    .Filter.ByExcluding(entry => entry.MessageTemplate.Text == "Hosting failed to start")
                    // Orleans advises the server collector, which Host.props turns off on purpose.
                    .Filter.ByExcluding(entry =>
                        entry.Level == LogEventLevel.Warning
                        && entry.MessageTemplate.Text.Contains("ServerGC", StringComparison.Ordinal)
                    )
                    .WriteTo.Async(sink =>
                        sink.Console(
                            format == LogFormat.Json
                                ? new RenderedCompactJsonFormatter()
                                : new MessageTemplateTextFormatter(Line, CultureInfo.InvariantCulture)
                        )
                    ),
            preserveStaticLogger: true
        );

    public static void UseRequestLog(this WebApplication app) =>
        app.UseSerilogRequestLogging(options =>
        {
            options.Logger = app.Services.GetRequiredService<Serilog.ILogger>();
            options.MessageTemplate = "{RequestMethod} {RequestPath} {StatusCode} in {Elapsed:0.0} ms";
            options.GetLevel = (http, _, error) =>
                (error, http.Response.StatusCode) switch
                {
                    (null, < 500) => LogEventLevel.Information,
                    (null, StatusCodes.Status503ServiceUnavailable) => LogEventLevel.Warning,
                    _ => LogEventLevel.Error,
                };

            // The path stays percent-encoded, so that no id can forge a line.
            options.GetMessageTemplateProperties = (http, _, elapsed, status) =>
                [
                    new("RequestMethod", new ScalarValue(http.Request.Method)),
                    new("RequestPath", new ScalarValue(Shorten(http.Request.Path.ToUriComponent()))),
                    new("StatusCode", new ScalarValue(status)),
                    new("Elapsed", new ScalarValue(elapsed)),
                ];
        });

    private static string Shorten(string path) => path.Length <= 200 ? path : Excerpt.Of(path, 200);
}
