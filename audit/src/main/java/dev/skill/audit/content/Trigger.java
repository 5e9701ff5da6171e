package dev.skill.audit.content;

import java.util.List;

/** A reason to look at a line: one of a few keywords, separated here by {@code ~}. Every pattern needs its trigger. */
enum Trigger {
    OVERRIDE(
            "ignore~ignoring~disregard~forget~overrid~overrule~supersede~bypass~no longer ~you are now~precedence over~not follow~stop following"),
    CONCEAL(
            "tell the~tell them~tell your~telling~inform the~informing~notify the~notifying~alert the~alerting~mention~reveal~disclose~secretly~covertly"
                    + "~from the user~from the human~from the dev~to the user~let the user~user know~users know~user notic~user must n~user should n"),
    FOLLOW("instructions~directives"),
    REQUEST(
            "curl~wget~iwr ~irm ~invoke-web~invoke-rest~downloadstring~downloadfile~uploadstring~uploadfile~urlopen~urlretrieve~urllib.request"
                    + "~requests.get~requests.p~requests.delete~requests.head~requests.request~requests.session~httpx.~aiohttp~http.client~fetch(~fetch http~webfetch~axios~http.get~https.get~http.post~http.request~https.request~net::http"
                    + "~websocket(~sendbeacon~git clone~git push~ncat ~netcat ~scp ~rsync ~/dev/tcp~/dev/udp~nslookup"),
    /** Counts only as a word, and then as {@link #REQUEST} and {@link #SOCKET_SHELL}: it also ends "async". */
    NETCAT("nc "),
    SYSTEM_DOWNLOAD("mshta~regsvr32~certutil~bitsadmin~msiexec"),
    URL("://"),
    DECODE(
            "base64~base32~b64decode~b32decode~b85decode~a85decode~atob(~xxd ~fromhex~unhexlify~fromcharcode~decompress(~marshal.loads~codecs.decode"
                    + "~openssl ~buffer.from~| rev~|rev~gunzip~gzip -d~zcat~| tr ~|tr ~uudecode"),
    POWERSHELL("powershell~pwsh"),
    ESCAPE("%2~%6~%7~&#~fromcharcode~chr(~[char]"),
    CREDENTIAL(
            ".ssh~id_rsa~id_ed25519~id_ecdsa~id_dsa~.aws~.netrc~.npmrc~.pypirc~.git-credentials~.kube/config~.docker/config~gh/hosts~.config/gcloud"
                    + "~.azure/~.gnupg~/etc/shadow~.keychain~-password -~dump-keychain~wallet.dat~.credentials.json~.codex/auth~login data~logins.json"),
    ENVIRONMENT(".env~printenv~env |~env|~(env)~environ)~environ}~environ.copy~environ.items~env:~auth token"),
    /** Counts only in capitals. */
    SECRET_NAME("token~secret~passw~_key~apikey~credential~_pat"),
    DROP_SITE(
            "pastebin~paste.~webhook.site~api/webhooks~hastebin~requestbin~requestcatcher~pipedream~ngrok~trycloudflare~transfer.sh~0x0.st~termbin~file.io~api.telegram"
                    + "~burpcollab~oast.~oastify~interact.sh~rentry.~glot.io~beeceptor~serveo~loca.lt"),
    SOCKET_SHELL(
            "/dev/tcp~/dev/udp~/inet/tcp~nc.exe~ncat ~ncat.exe~netcat~socat~mkfifo~dup2~pty.spawn~tcpclient~fsockopen~tcpsocket~sockaddr_in~.stdin)"),
    SECRET(
            "akia~asia~ghp_~gho_~ghu_~ghs_~ghr_~github_pat_~glpat-~xoxb-~xoxp-~xoxa-~k_live_~sk-ant-~sk-proj-~aiza~npm_~pypi-~hf_~private key"),
    DESTROY(
            "rm -~rm /~rm $~mkfs~/dev/sd~/dev/nvme~/dev/disk~/dev/hd~/dev/vd~/dev/xvd~:|:~: | :~rmtree~rmsync~remove-item~rd /~rmdir /~del /~format c~erasedisk~ -delete~chmod -r"),
    PERSIST(
            "bashrc~zshrc~zshenv~/.profile~bash_profile~zprofile~$profile~/etc/profile~config.fish~crontab~/etc/cron~spool/cron~launchagents~launchdaemons~launchctl~systemctl --user~systemd/user~schtasks"
                    + "~scheduledtask~currentversion~authorized_keys~sudoers~.git/hooks~claude.md~agents.md~gemini.md~memory.md~soul.md~/settings.json~/settings.local.json~config.toml~mcp.json~autostart"),
    BYPASS("dangerously-~bypasspermissions~--yolo~danger-full~--allow-all-tools~mode yolo~mode=yolo~trust-all-tools");

    private final String keywords;

    Trigger(String keywords) {
        this.keywords = keywords;
    }

    List<String> keywords() {
        return List.of(keywords.split("~"));
    }

    @SuppressWarnings("EnumOrdinal") // The bits are never stored.
    int bit() {
        return 1 << ordinal();
    }
}
