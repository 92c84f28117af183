using Armlet.Clinic.Operations;
using MailKit.Net.Smtp;
using Microsoft.Extensions.Logging;
using MimeKit;

namespace Armlet.Clinic.Mail;

/// <summary>
/// Sends the mail that is owed. A letter is claimed only once the mail server has been reached, so an absent server loses nothing;
/// and it is released only if the server plainly said no, so nothing goes twice.
/// </summary>
internal sealed class Postman(
    ClinicDb db,
    LetterWriter writer,
    MailFolder folder,
    ClinicOptions options,
    TimeProvider clock,
    ClinicMetrics metrics,
    ILogger<Postman> logger)
{
    private const int MostAtOnce = 200;

    private static readonly TimeSpan s_retryAfter = TimeSpan.FromMinutes(1), s_deferredFor = TimeSpan.FromMinutes(10);

    public async Task DeliverAsync(CancellationToken cancellation = default)
    {
        var now = clock.Now();
        var due = db.Set<Letter>().Where(letter => letter.State == LetterState.Waiting && letter.DueAt <= now);
        var letters = await due.AsNoTracking().OrderBy(letter => letter.DueAt).Take(MostAtOnce).ToListAsync(cancellation);
        if (letters.Count == 0)
            return;

        using var smtp = string.IsNullOrWhiteSpace(options.Mail.Host) ? null : new SmtpClient { Timeout = 30_000 };
        if (smtp is not null && await ConnectAsync(smtp, cancellation) is { } problem)
        {
            await due.ExecuteUpdateAsync(
                set => set.SetProperty(letter => letter.Problem, problem).SetProperty(letter => letter.DueAt, now + s_retryAfter),
                cancellation);
            return;
        }

        foreach (var letter in letters.TakeWhile(_ => !cancellation.IsCancellationRequested && smtp?.IsConnected != false))
            await DeliverAsync(letter, smtp);
        if (smtp?.IsConnected == true)
            await smtp.DisconnectAsync(quit: true, cancellation);
    }

    private async Task<string?> ConnectAsync(SmtpClient smtp, CancellationToken cancellation)
    {
        try
        {
            await smtp.ConnectAsync(options.Mail.Host!, options.Mail.Port, options.Mail.Security, cancellation);
            if (options.Mail.User is { Length: > 0 } user)
                await smtp.AuthenticateAsync(user, options.Mail.Password ?? "", cancellation);
            return null;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            logger.MailHeld(error.GetType().Name);
            metrics.Mailed("unreachable");
            return $"The mail server cannot be used: {error.Message.Split('\n')[0]}";
        }
    }

    private async Task DeliverAsync(Letter letter, SmtpClient? smtp)
    {
        using var message = await writer.WriteAsync(letter);
        var row = db.Set<Letter>().Where(row => row.Id == letter.Id);
        var claimed = message is null ? LetterState.Dropped : LetterState.Unconfirmed;
        if (await row.Where(row => row.State == LetterState.Waiting)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.State, claimed)) == 0 || message is null)
        {
            return;
        }

        var (state, problem) = await SendAsync(letter, message, smtp);
        var dueAt = clock.Now() + s_deferredFor;
        await row.ExecuteUpdateAsync(set =>
            set.SetProperty(row => row.State, state).SetProperty(row => row.Problem, problem).SetProperty(row => row.DueAt, dueAt));
        metrics.Mailed(state.ToString().ToLowerInvariant());
    }

    private async Task<(LetterState State, string? Problem)> SendAsync(Letter letter, MimeMessage message, SmtpClient? smtp)
    {
        try
        {
            await (smtp is null ? folder.SaveAsync(letter, message) : smtp.SendAsync(message));
            return (LetterState.Sent, null);
        }
        catch (SmtpCommandException refusal)
        {
            // A refused sender or a missing sign-in is a fault in the settings, which someone will mend.
            bool isFinal = (int)refusal.StatusCode >= 500 && refusal.ErrorCode != SmtpErrorCode.SenderNotAccepted;
            return (isFinal ? LetterState.Refused : LetterState.Waiting, $"The mail server answered: {refusal.Message}");
        }
        catch (Exception error)
        {
            logger.MailHeld(error.GetType().Name);
            return smtp is null || error is MailKit.ServiceNotAuthenticatedException
                ? (
                    LetterState.Waiting,
                    smtp is null ? "The mail folder cannot be written." : "The mail server asks for a user and a password.")
                : (LetterState.Unconfirmed, "The connection broke before the mail server answered.");
        }
    }
}
