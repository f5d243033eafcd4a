# shellcheck shell=bash
# The embedded database's file.

# recover_database H2_JAR: mends the file if the last server did not close it. launcher/Recover.java says why.
recover_database() {
  local file=$data/database/podlens.mv.db
  if [ -z "$db" ] && [ -f "$file" ]; then
    case $(head -c 256 "$file" | LC_ALL=C tr -d '\0') in
      *,clean:1,*) ;;
      H:2,*) step "Recovering the database" "$data/logs/recovery.log" "$java" -cp "$1" "$root/launcher/Recover.java" "$file" ;;
    esac
  fi
}
