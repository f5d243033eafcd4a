INSERT INTO named_lock (name) VALUES ('checkpoint');
