"""A test's own connection to a stack's database, for holding locks."""

import pymysql


def connect(stack):
    return pymysql.connect(unix_socket=str(stack.database_socket), user=stack.database_user,
                           database="casebook")
