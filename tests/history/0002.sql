BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
CREATE TABLE attempts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	issued_id INTEGER NOT NULL, 
	answer TEXT NOT NULL, 
	submitted_at DATETIME NOT NULL, 
	undated BOOLEAN NOT NULL, 
	uses_attempt BOOLEAN NOT NULL, 
	repeat_of INTEGER, 
	import_id INTEGER, 
	verdict TEXT, 
	score DOUBLE, 
	mistake TEXT, 
	result JSON, 
	CONSTRAINT fk_attempts_import_id FOREIGN KEY(import_id) REFERENCES imports (id), 
	CONSTRAINT fk_attempts_issued_id FOREIGN KEY(issued_id) REFERENCES issued_problems (id) ON DELETE CASCADE
);
INSERT INTO "attempts" VALUES(1,1,'[40; 17]','2025-03-30 20:59:00.000000',0,1,NULL,NULL,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"The poles of {loop} miss the wanted ones: {findings}.","values":{"loop":"A \u2212 LC","findings":{"template":"{part0}; {part1}","values":{"part0":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-39.57","percent":"1219","wanted":"-3"}},"part1":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-0.4296","percent":"78.5","wanted":"-2"}}}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(2,1,'[40.0; 17]','2025-03-30 20:59:00.000000',0,0,1,NULL,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"The poles of {loop} miss the wanted ones: {findings}.","values":{"loop":"A \u2212 LC","findings":{"template":"{part0}; {part1}","values":{"part0":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-39.57","percent":"1219","wanted":"-3"}},"part1":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-0.4296","percent":"78.5","wanted":"-2"}}}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(3,1,'no sé; it''s \ “hard”
','2025-03-30 20:59:00.000000',0,0,NULL,NULL,'invalid',0.0,NULL,'{"verdict":"invalid","score":0.0,"feedback":{"template":"{cause} See character {column}: \u201c{excerpt}\u201d.","values":{"cause":{"template":"\u201c{word}\u201d is not a number. Give only the values, with no words or units.","values":{"word":"no"}},"column":1,"excerpt":"no s\u00e9; it''s \\ \u201ch\u2026"}},"mistake":null,"poles":[],"wanted":[],"gain":null,"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(4,1,'[5; 6]','2025-03-30 20:59:00.000000',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(5,2,'[5; 6]','2025-03-30 22:59:00.000000',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(6,3,'[5; 6]','2025-03-30 22:59:00.000000',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(7,4,'[-5; -6]','2025-03-30 20:59:00.000000',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"sign","poles":[[-1.0,0.0],[6.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[-5.0],[-6.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(8,5,'[40; 17]','2025-03-30 20:59:00.000000',0,1,NULL,NULL,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"The poles of {loop} miss the wanted ones: {findings}.","values":{"loop":"A \u2212 LC","findings":{"template":"{part0}; {part1}","values":{"part0":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-39.57","percent":"1219","wanted":"-3"}},"part1":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-0.4296","percent":"78.5","wanted":"-2"}}}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(9,6,'[40; 17]','2026-12-24 11:27:11.527460',1,1,NULL,1,'incorrect',0.0,NULL,'{"verdict":"incorrect","score":0.0,"feedback":{"template":"The poles of {loop} miss the wanted ones: {findings}.","values":{"loop":"A \u2212 LC","findings":{"template":"{part0}; {part1}","values":{"part0":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-39.57","percent":"1219","wanted":"-3"}},"part1":{"template":"{achieved} is {percent}% from {wanted}","values":{"achieved":"-0.4296","percent":"78.5","wanted":"-2"}}}}}},"mistake":null,"poles":[[-0.4296142092190732,0.0],[-39.57038579078093,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[40.0],[17.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(10,6,'[5; 6]','2026-12-24 11:27:11.527460',1,1,NULL,2,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(11,7,'[5; 6]','2026-12-24 11:27:11.566884',1,1,NULL,3,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-2.0,0.0],[-3.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[5.0],[6.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(12,8,'[-27; -291; -837]','2026-12-24 11:27:12.493770',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"sign","poles":[[-6.591423894473021,2.53949193382703],[-6.591423894473021,-2.53949193382703],[30.18284778894604,0.0]],"wanted":[[-9.0,0.0],[-10.0,0.0],[-18.0,0.0]],"gain":[[-27.0],[-291.0],[-837.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(13,8,'[-47; -1588; -2551]','2026-12-24 11:27:12.506552',0,1,NULL,NULL,'incorrect',0.25,'mirrored-poles','{"verdict":"incorrect","score":0.25,"feedback":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"mirrored-poles","poles":[[8.999999999999973,0.0],[10.000000000000023,0.0],[18.000000000000043,0.0]],"wanted":[[-9.0,0.0],[-10.0,0.0],[-18.0,0.0]],"gain":[[-47.0],[-1588.0],[-2551.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(14,8,'[27; 291; 837]','2026-12-24 11:27:12.514530',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-9.0,0.0],[-10.0,0.0],[-18.0,0.0]],"wanted":[[-9.0,0.0],[-10.0,0.0],[-18.0,0.0]],"gain":[[27.0],[291.0],[837.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(15,15,'[20; 3]','2026-12-24 11:27:12.531256',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"Abb \u2212 L\u00b7Aab","flipped":"Abb + L\u00b7Aab","digits":4}},"mistake":"sign","poles":[[-5.0,0.0],[15.0,0.0]],"wanted":[[-7.0,0.0],[-11.0,0.0]],"gain":[[20.0],[3.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(16,15,'[-164; -93]','2026-12-24 11:27:12.542525',0,1,NULL,NULL,'incorrect',0.25,'mirrored-poles','{"verdict":"incorrect","score":0.25,"feedback":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"Abb \u2212 L\u00b7Aab","flipped":"Abb + L\u00b7Aab","digits":4}},"mistake":"mirrored-poles","poles":[[7.0,0.0],[11.0,0.0]],"wanted":[[-7.0,0.0],[-11.0,0.0]],"gain":[[-164.0],[-93.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(17,15,'[-20; -3]','2026-12-24 11:27:12.550233',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"Abb \u2212 L\u00b7Aab"}},"mistake":null,"poles":[[-7.0,0.0],[-11.0,0.0]],"wanted":[[-7.0,0.0],[-11.0,0.0]],"gain":[[-20.0],[-3.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(18,22,'[-4 0; 9.5 0; -0.25 -13]','2026-12-24 11:27:12.567828',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"sign","poles":[[-3.0000000000000004,0.0],[9.000000000000016,0.0],[19.0,0.0]],"wanted":[[-7.0,0.0],[-9.0,0.0],[-17.0,0.0]],"gain":[[-4.0,0.0],[9.5,0.0],[-0.25,-13.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(19,22,'[-6.5 0; -15.5 0; 11.5 -11]','2026-12-24 11:27:12.590575',0,1,NULL,NULL,'incorrect',0.25,'mirrored-poles','{"verdict":"incorrect","score":0.25,"feedback":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"mirrored-poles","poles":[[6.999999999999968,0.0],[9.000000000000059,0.0],[16.99999999999996,0.0]],"wanted":[[-7.0,0.0],[-9.0,0.0],[-17.0,0.0]],"gain":[[-6.5,0.0],[-15.5,0.0],[11.5,-11.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(20,22,'[4 0; -9.5 0; 0.25 13]','2026-12-24 11:27:12.602572',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 LC"}},"mistake":null,"poles":[[-7.0,0.0],[-9.0,0.0],[-17.0,0.0]],"wanted":[[-7.0,0.0],[-9.0,0.0],[-17.0,0.0]],"gain":[[4.0,0.0],[-9.5,0.0],[0.25,13.0]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(21,29,'[-34 206.5; -199 -56.5; -700 -15]','2026-12-24 11:27:12.620240',0,1,NULL,NULL,'incorrect',0.5,'sign','{"verdict":"incorrect","score":0.5,"feedback":{"template":"{part0} {part1}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Output {number}","values":{"number":1}},"text":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"Output {number}","values":{"number":2}},"text":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}}}}}},"mistake":"sign","poles":[[-6.545668510239455,2.861136545449915],[-6.545668510239455,-2.861136545449915],[42.09133702047892,0.0],[-6.051080861753052,2.5299766548477938],[-6.051080861753052,-2.5299766548477938],[37.102161723506086,0.0]],"wanted":[[-11.0,0.0],[-12.0,0.0],[-16.0,0.0],[-10.0,0.0],[-12.0,0.0],[-13.0,0.0]],"gain":[[-34.0,206.5],[-199.0,-56.5],[-700.0,-15.0]],"parts":[[{"template":"Output {number}","values":{"number":1}},"incorrect",0.5],[{"template":"Output {number}","values":{"number":2}},"incorrect",0.5]],"sensitive":false}');
INSERT INTO "attempts" VALUES(22,29,'[-44 608.5; 316 161.5; -453.5 -20]','2026-12-24 11:27:12.654593',0,1,NULL,NULL,'incorrect',0.25,'mirrored-poles','{"verdict":"incorrect","score":0.25,"feedback":{"template":"{part0} {part1}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Output {number}","values":{"number":1}},"text":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"Output {number}","values":{"number":2}},"text":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}}}}}},"mistake":"mirrored-poles","poles":[[10.999999999999874,0.0],[12.000000000000146,0.0],[16.000000000000007,0.0],[9.99999999999974,0.0],[12.000000000001144,0.0],[12.999999999999094,0.0]],"wanted":[[-11.0,0.0],[-12.0,0.0],[-16.0,0.0],[-10.0,0.0],[-12.0,0.0],[-13.0,0.0]],"gain":[[-44.0,608.5],[316.0,161.5],[-453.5,-20.0]],"parts":[[{"template":"Output {number}","values":{"number":1}},"incorrect",0.25],[{"template":"Output {number}","values":{"number":2}},"incorrect",0.25]],"sensitive":false}');
INSERT INTO "attempts" VALUES(23,29,'[34 -206.5; 199 56.5; 700 15]','2026-12-24 11:27:12.686649',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Every part is correct.","values":{}},"mistake":null,"poles":[[-11.0,0.0],[-12.0,0.0],[-16.0,0.0],[-10.0,0.0],[-12.0,0.0],[-13.0,0.0]],"wanted":[[-11.0,0.0],[-12.0,0.0],[-16.0,0.0],[-10.0,0.0],[-12.0,0.0],[-13.0,0.0]],"gain":[[34.0,-206.5],[199.0,56.5],[700.0,15.0]],"parts":[[{"template":"Output {number}","values":{"number":1}},"correct",1.0],[{"template":"Output {number}","values":{"number":2}},"correct",1.0]],"sensitive":false}');
INSERT INTO "attempts" VALUES(24,36,'Wo = 1
Wc = 2
observer = no','2026-12-24 11:27:12.716963',0,1,NULL,NULL,'incorrect',0.5,'swapped-ranks','{"verdict":"incorrect","score":0.5,"feedback":{"template":"The two ranks are swapped. Observability is built from C and A, and controllability from A and B.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"swapped-ranks","poles":[],"wanted":[],"gain":null,"parts":[[{"template":"Rank of the observability matrix","values":{}},"incorrect",0.0],[{"template":"Rank of the controllability matrix","values":{}},"incorrect",0.0],[{"template":"An observer can be designed","values":{}},"correct",0.0]],"sensitive":false}');
INSERT INTO "attempts" VALUES(25,36,'Wo = 2
Wc = 1
observer = no','2026-12-24 11:27:12.732907',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Every part is correct.","values":{}},"mistake":null,"poles":[],"wanted":[],"gain":null,"parts":[[{"template":"Rank of the observability matrix","values":{}},"correct",1.0],[{"template":"Rank of the controllability matrix","values":{}},"correct",1.0],[{"template":"An observer can be designed","values":{}},"correct",1.0]],"sensitive":false}');
INSERT INTO "attempts" VALUES(26,43,'L = [3.5; 16]
Ahat = [-10 6; -31 34]
By = [46.5; 388.5]
Bu = [3.5; 17]','2026-12-24 11:27:12.752258',0,1,NULL,NULL,'incorrect',0.8,'sign','{"verdict":"incorrect","score":0.8,"feedback":{"template":"{part0} {part1} {part2} {part3}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Observer gain","values":{}},"text":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"Abb \u2212 L\u00b7Aab","flipped":"Abb + L\u00b7Aab","digits":4}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"State matrix","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}},"part2":{"template":"{label}: {text}","values":{"label":{"template":"Matrix of the output","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}},"part3":{"template":"{label}: {text}","values":{"label":{"template":"Matrix of the input","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}}}},"mistake":"sign","poles":[[-5.262676501632068,0.0],[29.26267650163207,0.0]],"wanted":[[-8.0,0.0],[-18.0,0.0]],"gain":[[3.5],[16.0]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.5],[{"template":"State matrix","values":{}},"correct",1.0],[{"template":"Matrix of the output","values":{}},"correct",1.0],[{"template":"Matrix of the input","values":{}},"correct",1.0]],"sensitive":false}');
INSERT INTO "attempts" VALUES(27,43,'L = [-257/14; -34/7]
Ahat = [236/7 -264/7; 75/7 -54/7]
By = [-5385/14; -2011/14]
Bu = [-257/14; -27/7]','2026-12-24 11:27:12.773576',0,1,NULL,NULL,'incorrect',0.7,'mirrored-poles','{"verdict":"incorrect","score":0.7,"feedback":{"template":"{part0} {part1} {part2} {part3}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Observer gain","values":{}},"text":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"Abb \u2212 L\u00b7Aab","flipped":"Abb + L\u00b7Aab","digits":4}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"State matrix","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}},"part2":{"template":"{label}: {text}","values":{"label":{"template":"Matrix of the output","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}},"part3":{"template":"{label}: {text}","values":{"label":{"template":"Matrix of the input","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}}}},"mistake":"mirrored-poles","poles":[[8.0,0.0],[18.0,0.0]],"wanted":[[-8.0,0.0],[-18.0,0.0]],"gain":[[-18.357142857142858],[-4.857142857142857]],"parts":[[{"template":"Observer gain","values":{}},"incorrect",0.25],[{"template":"State matrix","values":{}},"correct",1.0],[{"template":"Matrix of the output","values":{}},"correct",1.0],[{"template":"Matrix of the input","values":{}},"correct",1.0]],"sensitive":false}');
INSERT INTO "attempts" VALUES(28,43,'L = [-3.5; -16]
Ahat = [4 -8; 33 -30]
By = [120.5; 413.5]
Bu = [-3.5; -15]','2026-12-24 11:27:12.790054',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Every part is correct.","values":{}},"mistake":null,"poles":[[-8.0,0.0],[-18.0,0.0]],"wanted":[[-8.0,0.0],[-18.0,0.0]],"gain":[[-3.5],[-16.0]],"parts":[[{"template":"Observer gain","values":{}},"correct",1.0],[{"template":"State matrix","values":{}},"correct",1.0],[{"template":"Matrix of the output","values":{}},"correct",1.0],[{"template":"Matrix of the input","values":{}},"correct",1.0]],"sensitive":false}');
INSERT INTO "attempts" VALUES(29,50,'K = [1.4 12.8 4.2]
L = [122.75; -18; 23.25]
poles = -3, -4, -5, -8, -9, -10
stable = no','2026-12-24 11:27:12.812679',0,1,NULL,NULL,'incorrect',0.8333333333,'sign','{"verdict":"incorrect","score":0.8333333333,"feedback":{"template":"{part0} {part1} {part2} {part3}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Controller gain","values":{}},"text":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 BK"}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"Observer gain","values":{}},"text":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}}}},"part2":{"template":"{label}: {text}","values":{"label":{"template":"Poles of the closed loop","values":{}},"text":{"template":"Correct.","values":{}}}},"part3":{"template":"{label}: {text}","values":{"label":{"template":"The compensator is stable","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}}}},"mistake":"sign","poles":[[-2.1215765740092847,3.2318962141428185],[-2.1215765740092847,-3.2318962141428185],[49.243153148018564,0.0]],"wanted":[[-8.0,0.0],[-9.0,0.0],[-10.0,0.0]],"gain":[[122.75],[-18.0],[23.25]],"parts":[[{"template":"Controller gain","values":{}},"correct",1.0],[{"template":"Observer gain","values":{}},"incorrect",0.5],[{"template":"Poles of the closed loop","values":{}},"correct",1.0],[{"template":"The compensator is stable","values":{}},"correct",1.0]],"sensitive":false}');
INSERT INTO "attempts" VALUES(30,50,'K = [1.4 12.8 4.2]
L = [64; -9; 96]
poles = -3, -4, -5, -8, -9, -10
stable = no','2026-12-24 11:27:13.623472',0,1,NULL,NULL,'incorrect',0.75,'mirrored-poles','{"verdict":"incorrect","score":0.75,"feedback":{"template":"{part0} {part1} {part2} {part3}","values":{"part0":{"template":"{label}: {text}","values":{"label":{"template":"Controller gain","values":{}},"text":{"template":"Correct: {loop} has the wanted poles.","values":{"loop":"A \u2212 BK"}}}},"part1":{"template":"{label}: {text}","values":{"label":{"template":"Observer gain","values":{}},"text":{"template":"Your poles are the wanted ones with their signs flipped. When you build the wanted polynomial, each pole p is subtracted: a pole at \u2212a gives a factor with +a.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}}}},"part2":{"template":"{label}: {text}","values":{"label":{"template":"Poles of the closed loop","values":{}},"text":{"template":"Correct.","values":{}}}},"part3":{"template":"{label}: {text}","values":{"label":{"template":"The compensator is stable","values":{}},"text":{"template":"Right for your own earlier answer.","values":{}}}}}},"mistake":"mirrored-poles","poles":[[7.999999999999919,0.0],[9.000000000000188,0.0],[9.999999999999893,0.0]],"wanted":[[-8.0,0.0],[-9.0,0.0],[-10.0,0.0]],"gain":[[64.0],[-9.0],[96.0]],"parts":[[{"template":"Controller gain","values":{}},"correct",1.0],[{"template":"Observer gain","values":{}},"incorrect",0.25],[{"template":"Poles of the closed loop","values":{}},"correct",1.0],[{"template":"The compensator is stable","values":{}},"correct",1.0]],"sensitive":false}');
INSERT INTO "attempts" VALUES(31,50,'K = [1.4 12.8 4.2]
L = [-122.75; 18; -23.25]
poles = -3, -4, -5, -8, -9, -10
stable = yes','2026-12-24 11:27:13.633477',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Every part is correct.","values":{}},"mistake":null,"poles":[[-8.0,0.0],[-9.0,0.0],[-10.0,0.0]],"wanted":[[-8.0,0.0],[-9.0,0.0],[-10.0,0.0]],"gain":[[-122.75],[18.0],[-23.25]],"parts":[[{"template":"Controller gain","values":{}},"correct",1.0],[{"template":"Observer gain","values":{}},"correct",1.0],[{"template":"Poles of the closed loop","values":{}},"correct",1.0],[{"template":"The compensator is stable","values":{}},"correct",1.0]],"sensitive":false}');
INSERT INTO "attempts" VALUES(32,57,'[-47; 854.25; 1191.75]','2026-12-24 11:27:13.646630',0,1,NULL,NULL,'incorrect',0.0,'sign','{"verdict":"incorrect","score":0.0,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"sign","poles":[[58.02173472888184,0.0],[-9.010867364440927,4.296112327897639],[-9.010867364440927,-4.296112327897639]],"wanted":[],"gain":[[-47.0],[854.25],[1191.75]],"parts":[],"sensitive":false}');
INSERT INTO "attempts" VALUES(33,57,'[47; -854.25; -1191.75]','2026-12-24 11:27:13.651693',0,1,NULL,NULL,'correct',1.0,NULL,'{"verdict":"correct","score":1.0,"feedback":{"template":"Correct: the observer meets the specification.","values":{}},"mistake":null,"poles":[[-16.0,0.0],[-18.0,0.0],[-20.0,0.0]],"wanted":[],"gain":[[47.0],[-854.25],[-1191.75]],"parts":[],"sensitive":false}');
CREATE TABLE courses (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	title TEXT NOT NULL, 
	time_zone TEXT NOT NULL, 
	join_code TEXT, 
	created_at DATETIME NOT NULL, first_link TEXT, 
	CONSTRAINT uq_courses_code UNIQUE (code), 
	CONSTRAINT uq_courses_join_code UNIQUE (join_code)
);
INSERT INTO "courses" VALUES(1,'ctl201','Señales y control','Europe/Madrid',NULL,'2026-12-24 11:27:10.943610','http://localhost:9 42');
CREATE TABLE extensions (
	set_id INTEGER NOT NULL, 
	member_id INTEGER NOT NULL, 
	due_at DATETIME, 
	extra_attempts INTEGER NOT NULL, 
	CONSTRAINT pk_extensions PRIMARY KEY (set_id, member_id), 
	CONSTRAINT fk_extensions_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_extensions_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "extensions" VALUES(1,5,'2025-03-31 21:59:00.000000',1);
CREATE TABLE grade_columns (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	platform_course_id INTEGER NOT NULL, 
	set_id INTEGER NOT NULL, 
	url TEXT NOT NULL, 
	CONSTRAINT fk_grade_columns_platform_course_id FOREIGN KEY(platform_course_id) REFERENCES platform_courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_grade_columns_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "grade_columns" VALUES(1,1,1,'http://localhost:9/lineitems/1/lineitem?type_id=1');
CREATE TABLE handshakes (
	state_hash TEXT NOT NULL, 
	platform_id INTEGER NOT NULL, 
	browser_hash TEXT NOT NULL, 
	nonce_hash TEXT, 
	login JSON NOT NULL, 
	claims JSON, 
	user_id INTEGER, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_handshakes PRIMARY KEY (state_hash), 
	CONSTRAINT fk_handshakes_platform_id FOREIGN KEY(platform_id) REFERENCES platforms (id) ON DELETE CASCADE, 
	CONSTRAINT fk_handshakes_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE
);
INSERT INTO "handshakes" VALUES('5732cc50c0ca9d646bf5829cf2e06f4b3a45489bfd55b9a8dcb5de69c761557c',1,'80e2ca87d7c06a17b9db63e0ba82f78d82ef299ac271bbcf4c10570c43626092','c43ff10d961dd4e329e2cb901621c3857d298ec98a5223e1020b4462466a3539','{"iss":"http://localhost:9","login_hint":"2"}',NULL,NULL,'2026-12-24 11:57:13.663370');
CREATE TABLE import_links (
	attempt_id INTEGER NOT NULL, 
	import_id INTEGER NOT NULL, 
	replaces BOOLEAN NOT NULL, 
	CONSTRAINT pk_import_links PRIMARY KEY (attempt_id, import_id), 
	CONSTRAINT fk_import_links_attempt_id FOREIGN KEY(attempt_id) REFERENCES attempts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_import_links_import_id FOREIGN KEY(import_id) REFERENCES imports (id) ON DELETE CASCADE
);
INSERT INTO "import_links" VALUES(9,2,1);
CREATE TABLE imports (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	set_id INTEGER NOT NULL, 
	file_name TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DATETIME NOT NULL, 
	withdrawn_at DATETIME, 
	CONSTRAINT fk_imports_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "imports" VALUES(1,1,'paper.csv','e12a92684c6a6bafa8c0a355851abd13a894ca3591a827d579b3033ccee60222','Instructor','2026-12-24 11:27:11.527673',NULL);
INSERT INTO "imports" VALUES(2,1,'paper.csv','2a22732bace0c638da26a746bf6eed90a1895acec0733a125e0a84ed1348fab4','Instructor','2026-12-24 11:27:11.549826',NULL);
INSERT INTO "imports" VALUES(3,1,'paper.csv','f7ca85724807eb942bcfa108387377c9f75af6997d827230f662c63c47f2bcde','Instructor','2026-12-24 11:27:11.567246','2026-12-24 11:27:11.605545');
CREATE TABLE issued_problems (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	item_id INTEGER NOT NULL, 
	member_id INTEGER NOT NULL, 
	problem JSON NOT NULL, 
	fingerprint TEXT NOT NULL, 
	gain JSON, 
	CONSTRAINT fk_issued_problems_item_id FOREIGN KEY(item_id) REFERENCES items (id) ON DELETE CASCADE, 
	CONSTRAINT fk_issued_problems_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT uq_issued_problems_item_id_member_id UNIQUE (item_id, member_id)
);
INSERT INTO "issued_problems" VALUES(1,1,3,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(2,1,4,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(3,1,5,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(4,1,6,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(5,1,7,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(6,1,8,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(7,1,9,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','5e4fb56b809097ea25c5','[5.0,6.0]');
INSERT INTO "issued_problems" VALUES(8,2,3,'{"kind":"full","domain":"continuous","A":[[-5,-2,1],[5,-1,-1],[1,4,-4]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-9,-10,-18]}','70c623a3720956ea1f24','[27.0,291.0,837.0]');
INSERT INTO "issued_problems" VALUES(9,2,4,'{"kind":"full","domain":"continuous","A":[[2,2,1],[-2,-5,1],[5,4,-3]],"B":[[0],[0],[4]],"C":[[1,0,0]],"poles":[-9,-11,-13]}','31c946093713d901cf82','[27.0,4.0,141.0]');
INSERT INTO "issued_problems" VALUES(10,2,5,'{"kind":"full","domain":"continuous","A":[[5,2,-1],[-1,-1,1],[1,2,-1]],"B":[[0],[0],[4]],"C":[[5,0,0]],"poles":[-8,-16,-18]}','05d54f911156b35021f0','[9.0,282.3,469.0]');
INSERT INTO "issued_problems" VALUES(11,2,6,'{"kind":"full","domain":"continuous","A":[[4,-1,-1],[-3,1,-1],[4,-3,2]],"B":[[0],[0],[2]],"C":[[4,0,0]],"poles":[-8,-10,-11]}','1d6444adbeda7a10bd55','[9.0,137.75,-231.25]');
INSERT INTO "issued_problems" VALUES(12,2,7,'{"kind":"full","domain":"continuous","A":[[-3,-1,-1],[-2,1,2],[-5,5,1]],"B":[[0],[0],[2]],"C":[[1,0,0]],"poles":[-13,-14,-17]}','a08da36c88127c8124a7','[43.0,-924.0,175.0]');
INSERT INTO "issued_problems" VALUES(13,2,8,'{"kind":"full","domain":"continuous","A":[[-2,1,2],[4,1,-2],[-4,4,-2]],"B":[[0],[0],[5]],"C":[[1,0,0]],"poles":[-9,-11,-16]}','331c35d652a7b14f58fe','[33.0,181.5,96.25]');
INSERT INTO "issued_problems" VALUES(14,2,9,'{"kind":"full","domain":"continuous","A":[[3,-2,1],[2,1,-1],[-3,-3,-1]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-7,-8,-17]}','c1f040dd4a2ebd52baac','[35.0,-253.0,-198.0]');
INSERT INTO "issued_problems" VALUES(15,3,3,'{"kind":"reduced","domain":"continuous","A":[[-1,-1,2],[-5,-5,2],[2,-3,1]],"B":[[0],[0],[4]],"C":[[1,0,0]],"poles":[-7,-11]}','e2f61ece40ef4740646b','[-20.0,-3.0]');
INSERT INTO "issued_problems" VALUES(16,3,4,'{"kind":"reduced","domain":"continuous","A":[[-2,-1,1],[-3,4,2],[2,-3,4]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-8,-15]}','66d1ecb27e3bd202ef14','[-56.8,-25.8]');
INSERT INTO "issued_problems" VALUES(17,3,5,'{"kind":"reduced","domain":"continuous","A":[[-4,-1,1],[4,3,-1],[-3,5,-1]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-16,-17]}','ade1d40b08a3b6085d98','[170.0,205.0]');
INSERT INTO "issued_problems" VALUES(18,3,6,'{"kind":"reduced","domain":"continuous","A":[[2,-2,1],[5,4,-2],[4,4,-1]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-7,-13]}','17d49a0c16cfae65b33c','[43.5,110.0]');
INSERT INTO "issued_problems" VALUES(19,3,7,'{"kind":"reduced","domain":"continuous","A":[[-4,2,1],[2,-1,1],[3,-2,4]],"B":[[0],[0],[1]],"C":[[1,0,0]],"poles":[-7,-9]}','c76aac6904145b347a69','[-0.5,20.0]');
INSERT INTO "issued_problems" VALUES(20,3,8,'{"kind":"reduced","domain":"continuous","A":[[-3,-2,2],[1,3,-2],[-5,2,3]],"B":[[0],[0],[4]],"C":[[1,0,0]],"poles":[-8,-11]}','c89ad3486f90af358d49','[12.5,25.0]');
INSERT INTO "issued_problems" VALUES(21,3,9,'{"kind":"reduced","domain":"continuous","A":[[-1,-2,1],[-1,2,-1],[-1,5,-5]],"B":[[0],[0],[2]],"C":[[1,0,0]],"poles":[-7,-18]}','3507dfe0c4b6f7db7f22','[-26.2,-30.4]');
INSERT INTO "issued_problems" VALUES(22,4,3,'{"kind":"mimo","domain":"continuous","A":[[-1,-2,0],[2,1,0],[1,5,-4]],"B":[[0],[0],[1]],"C":[[4,0,0],[0,0,1]],"poles":[-7,-9,-17]}','b2f4f2af3d167773bbcc','[4.0,0.0,-9.5,0.0,0.25,13.0]');
INSERT INTO "issued_problems" VALUES(23,4,4,'{"kind":"mimo","domain":"continuous","A":[[-3,-1,0],[1,-4,0],[-3,-3,5]],"B":[[0],[0],[4]],"C":[[2,0,0],[0,0,1]],"poles":[-11,-13,-15]}','3afd0968dc4e6c58c6dd','[8.5,0.0,-31.0,0.0,6.0,20.0]');
INSERT INTO "issued_problems" VALUES(24,4,5,'{"kind":"mimo","domain":"continuous","A":[[5,2,0],[1,-1,0],[3,-4,4]],"B":[[0],[0],[5]],"C":[[5,0,0],[0,0,1]],"poles":[-10,-17,-18]}','4ca731dd8b723b5e1100','[6.2,0.0,14.6,0.0,-2.6,22.0]');
INSERT INTO "issued_problems" VALUES(25,4,6,'{"kind":"mimo","domain":"continuous","A":[[-4,1,0],[-3,-1,0],[4,5,3]],"B":[[0],[0],[2]],"C":[[4,0,0],[0,0,2]],"poles":[-7,-11,-18]}','7e7ccfe189a2e10d71ca','[3.25,0.0,14.25,0.0,-0.25,10.5]');
INSERT INTO "issued_problems" VALUES(26,4,7,'{"kind":"mimo","domain":"continuous","A":[[-2,-2,0],[-4,1,0],[5,-1,-1]],"B":[[0],[0],[5]],"C":[[4,0,0],[0,0,2]],"poles":[-7,-12,-15]}','43fab62a31f4e1d8a84a','[4.5,0.0,-14.0,0.0,1.875,7.0]');
INSERT INTO "issued_problems" VALUES(27,4,8,'{"kind":"mimo","domain":"continuous","A":[[-4,-1,0],[-1,-1,0],[-5,-2,-4]],"B":[[0],[0],[1]],"C":[[2,0,0],[0,0,4]],"poles":[-7,-8,-10]}','63c3d981bfdf4e2bbd43','[5.0,0.0,-21.5,0.0,1.5,1.5]');
INSERT INTO "issued_problems" VALUES(28,4,9,'{"kind":"mimo","domain":"continuous","A":[[2,-2,0],[2,3,0],[-1,-4,-4]],"B":[[0],[0],[5]],"C":[[5,0,0],[0,0,1]],"poles":[-9,-10,-16]}','1e9554dd69f63f07e629','[4.8,0.0,-15.2,0.0,2.2,12.0]');
INSERT INTO "issued_problems" VALUES(29,5,3,'{"kind":"per-output","domain":"continuous","A":[[-2,2,0],[-1,-4,2],[0,2,1]],"B":[[0],[0],[4]],"C":[[1,0,0],[0,0,2]],"poles":[[-11,-12,-16],[-10,-12,-13]]}','2b71b061d60624cae941','[34.0,-206.5,199.0,56.5,700.0,15.0]');
INSERT INTO "issued_problems" VALUES(30,5,4,'{"kind":"per-output","domain":"continuous","A":[[-4,2,0],[1,-4,-2],[0,-1,1]],"B":[[0],[0],[2]],"C":[[1,0,0],[0,0,1]],"poles":[[-14,-17,-18],[-7,-12,-15]]}','cdc3637092166a3c2a0a','[42.0,-308.0,333.0,-149.0,-1306.0,27.0]');
INSERT INTO "issued_problems" VALUES(31,5,5,'{"kind":"per-output","domain":"continuous","A":[[-3,1,0],[2,5,1],[0,-1,-1]],"B":[[0],[0],[5]],"C":[[1,0,0],[0,0,2]],"poles":[[-8,-12,-13],[-10,-13,-18]]}','a0dc06ce67f8fa1bb67a','[34.0,-282.5,510.0,-323.0,888.0,21.0]');
INSERT INTO "issued_problems" VALUES(32,5,6,'{"kind":"per-output","domain":"continuous","A":[[-4,-1,0],[2,-2,2],[0,-2,5]],"B":[[0],[0],[4]],"C":[[4,0,0],[0,0,1]],"poles":[[-9,-13,-15],[-8,-10,-14]]}','271ef0098ad6eef4110f','[9.0,-49.0,-142.75,-81.0,-607.5,31.0]');
INSERT INTO "issued_problems" VALUES(33,5,7,'{"kind":"per-output","domain":"continuous","A":[[1,-1,0],[2,5,-1],[0,-2,-1]],"B":[[0],[0],[1]],"C":[[1,0,0],[0,0,2]],"poles":[[-13,-15,-16],[-9,-10,-15]]}','35a92bf3bd47d2f52b7f','[49.0,-209.75,-840.0,-152.5,2614.0,19.5]');
INSERT INTO "issued_problems" VALUES(34,5,8,'{"kind":"per-output","domain":"continuous","A":[[-1,2,0],[-1,2,2],[0,-2,2]],"B":[[0],[0],[4]],"C":[[1,0,0],[0,0,2]],"poles":[[-7,-11,-16],[-8,-9,-13]]}','ee5d6535b899dc7bb3ff','[37.0,153.0,253.5,-80.0,486.5,16.5]');
INSERT INTO "issued_problems" VALUES(35,5,9,'{"kind":"per-output","domain":"continuous","A":[[1,-2,0],[2,3,1],[0,-2,4]],"B":[[0],[0],[5]],"C":[[4,0,0],[0,0,5]],"poles":[[-11,-13,-14],[-9,-16,-18]]}','8ef10b1709824ccaa148','[11.5,-151.9,-97.0,-77.3,-561.5,10.2]');
INSERT INTO "issued_problems" VALUES(36,6,3,'{"kind":"observability","domain":"continuous","A":[[3,1,0],[-2,0,2],[2,0,1]],"B":[[2],[0],[2]],"C":[[-2,-3,2]]}','bd40dd0645e4cd963e0f',NULL);
INSERT INTO "issued_problems" VALUES(37,6,4,'{"kind":"observability","domain":"continuous","A":[[-1,7,2],[-2,3,2],[3,-1,-2]],"B":[[-3],[0],[-3]],"C":[[2,-5,-5]]}','78e113830d0747a9d193',NULL);
INSERT INTO "issued_problems" VALUES(38,6,5,'{"kind":"observability","domain":"continuous","A":[[2,2,0],[1,-2,-2],[1,-2,0]],"B":[[-5],[2],[-3]],"C":[[-3,-1,2]]}','4a95bd9931c5314c7f67',NULL);
INSERT INTO "issued_problems" VALUES(39,6,6,'{"kind":"observability","domain":"continuous","A":[[-4,-8,8],[-1,2,-1],[-3,-4,5]],"B":[[0],[-1],[-1]],"C":[[2,2,-2]]}','8d37cf94fe507bdd7446',NULL);
INSERT INTO "issued_problems" VALUES(40,6,7,'{"kind":"observability","domain":"continuous","A":[[1,3,-1],[-1,-4,-1],[1,0,-3]],"B":[[0],[3],[3]],"C":[[3,4,-5]]}','15bfa4cea2d760641bd1',NULL);
INSERT INTO "issued_problems" VALUES(41,6,8,'{"kind":"observability","domain":"continuous","A":[[4,1,7],[2,0,2],[-3,1,-6]],"B":[[-2],[-3],[-2]],"C":[[-1,-2,-1]]}','1ee6796c8680aafff431',NULL);
INSERT INTO "issued_problems" VALUES(42,6,9,'{"kind":"observability","domain":"continuous","A":[[2,-6,-2],[2,-4,-1],[2,-4,-3]],"B":[[-3],[-2],[-1]],"C":[[-1,4,3]]}','14bb0c227a7ac22f645c',NULL);
INSERT INTO "issued_problems" VALUES(43,7,3,'{"kind":"realization","domain":"continuous","A":[[3,2,-2],[-4,-3,-1],[1,1,2]],"B":[[-1],[0],[1]],"C":[[1,0,0]],"poles":[-8,-18]}','780e26b18af0a7dd524d','[-3.5,-16.0]');
INSERT INTO "issued_problems" VALUES(44,7,4,'{"kind":"realization","domain":"continuous","A":[[-1,1,-2],[2,-5,1],[-4,-3,-2]],"B":[[1],[0],[1]],"C":[[1,0,0]],"poles":[-8,-17]}','4c671ae969f2c9278d1d','[12.0,-3.0]');
INSERT INTO "issued_problems" VALUES(45,7,5,'{"kind":"realization","domain":"continuous","A":[[-1,-2,-2],[-3,3,1],[4,-5,-5]],"B":[[-1],[0],[2]],"C":[[1,0,0]],"poles":[-11,-18]}','c757185601c18a37aa6e','[-65.5,52.0]');
INSERT INTO "issued_problems" VALUES(46,7,6,'{"kind":"realization","domain":"continuous","A":[[4,1,2],[-3,-4,2],[-2,3,-2]],"B":[[-1],[0],[1]],"C":[[1,0,0]],"poles":[-15,-17]}','6a9a0632fecca8a78a69','[41.0,-7.5]');
INSERT INTO "issued_problems" VALUES(47,7,7,'{"kind":"realization","domain":"continuous","A":[[-4,1,2],[-1,-4,2],[2,-1,-2]],"B":[[1],[0],[1]],"C":[[1,0,0]],"poles":[-12,-15]}','3731fcdc3654a96fbe1a','[-13.0,17.0]');
INSERT INTO "issued_problems" VALUES(48,7,8,'{"kind":"realization","domain":"continuous","A":[[-1,-1,-1],[-1,-1,1],[-4,-2,4]],"B":[[1],[0],[4]],"C":[[1,0,0]],"poles":[-13,-14]}','a1d074ca6423ced53395','[15.5,-45.5]');
INSERT INTO "issued_problems" VALUES(49,7,9,'{"kind":"realization","domain":"continuous","A":[[-2,2,2],[-2,-1,1],[1,-1,-1]],"B":[[-1],[0],[1]],"C":[[1,0,0]],"poles":[-13,-17]}','69953486df986a244f49','[-40.75,54.75]');
INSERT INTO "issued_problems" VALUES(50,8,3,'{"kind":"compensator","domain":"continuous","A":[[1,2,0],[-2,4,2],[-5,2,4]],"B":[[0],[0],[5]],"C":[[0,2,0]],"poles":[-8,-9,-10],"controller_poles":[-3,-4,-5]}','d2ab9b4f27d731209fbe','[-122.75,18.0,-23.25]');
INSERT INTO "issued_problems" VALUES(51,8,4,'{"kind":"compensator","domain":"continuous","A":[[1,2,0],[-3,3,2],[4,-1,1]],"B":[[0],[0],[1]],"C":[[0,4,0]],"poles":[-7,-11,-14],"controller_poles":[-1,-2,-4]}','12114573c7e19210b2b1','[45.5,9.25,116.75]');
INSERT INTO "issued_problems" VALUES(52,8,5,'{"kind":"compensator","domain":"continuous","A":[[1,-1,0],[-1,-5,2],[-3,3,4]],"B":[[0],[0],[1]],"C":[[0,4,0]],"poles":[-7,-8,-15],"controller_poles":[-2,-3,-5]}','4d44b462d8900955851d','[-96.25,7.5,9.25]');
INSERT INTO "issued_problems" VALUES(53,8,6,'{"kind":"compensator","domain":"continuous","A":[[-2,2,0],[-1,-2,1],[-5,-4,-2]],"B":[[0],[0],[1]],"C":[[0,1,0]],"poles":[-8,-9,-13],"controller_poles":[-1,-3,-5]}','adbcb7bff125256cd85d','[-90.4,24.0,88.6]');
INSERT INTO "issued_problems" VALUES(54,8,7,'{"kind":"compensator","domain":"continuous","A":[[-5,-2,0],[3,4,1],[1,-1,-3]],"B":[[0],[0],[2]],"C":[[0,5,0]],"poles":[-10,-12,-13],"controller_poles":[-1,-3,-4]}','77efba17c8d77af3702d','[-11.6,6.2,68.4]');
INSERT INTO "issued_problems" VALUES(55,8,8,'{"kind":"compensator","domain":"continuous","A":[[3,2,0],[1,2,1],[3,4,-2]],"B":[[0],[0],[5]],"C":[[0,1,0]],"poles":[-9,-12,-17],"controller_poles":[-1,-2,-4]}','cef90dc30d1b4e9de82d','[452.0,41.0,64.0]');
INSERT INTO "issued_problems" VALUES(56,8,9,'{"kind":"compensator","domain":"continuous","A":[[-3,-2,0],[5,4,-2],[5,3,3]],"B":[[0],[0],[1]],"C":[[0,1,0]],"poles":[-14,-15,-18],"controller_poles":[-1,-3,-4]}','3a1f75fb6a0637680f64','[-51.5,51.0,-491.25]');
INSERT INTO "issued_problems" VALUES(57,9,3,'{"kind":"design","domain":"continuous","A":[[-1,2,-2],[-3,-4,1],[-4,1,-2]],"B":[[0],[0],[1]],"C":[[1,0,0]],"settling_time":0.26,"damping":0.7,"controller_poles":["-4+1j","-4-1j",-5]}','cf6a4f5389d0077a1d9c','[47.0,-854.25,-1191.75]');
INSERT INTO "issued_problems" VALUES(58,9,4,'{"kind":"design","domain":"continuous","A":[[-5,-2,2],[-5,3,-2],[-4,3,3]],"B":[[0],[0],[4]],"C":[[1,0,0]],"settling_time":0.33,"damping":0.6,"controller_poles":["-3+3j","-3-3j",-4]}','3a01497faa7464a5a828','[46.0,346.2,828.2]');
INSERT INTO "issued_problems" VALUES(59,9,5,'{"kind":"design","domain":"continuous","A":[[-3,-2,-1],[-5,1,2],[-4,2,1]],"B":[[0],[0],[4]],"C":[[4,0,0]],"settling_time":0.38,"damping":0.5,"controller_poles":["-3+2j","-3-2j",-4]}','eb968c506de6d0780505','[9.5,19.75,-190.0]');
INSERT INTO "issued_problems" VALUES(60,9,6,'{"kind":"design","domain":"continuous","A":[[-3,-1,1],[4,-5,2],[2,3,-1]],"B":[[0],[0],[1]],"C":[[1,0,0]],"settling_time":0.31,"damping":0.6,"controller_poles":["-4+2j","-4-2j",-5]}','3443105d01435646fd7e','[36.0,412.0,848.0]');
INSERT INTO "issued_problems" VALUES(61,9,7,'{"kind":"design","domain":"continuous","A":[[-3,1,-2],[-3,5,-1],[2,-1,4]],"B":[[0],[0],[1]],"C":[[4,0,0]],"settling_time":0.24,"damping":0.5,"controller_poles":["-4+1j","-4-1j",-5]}','6364b4d60ecf95b49ef8','[15.75,1296.45,442.35]');
INSERT INTO "issued_problems" VALUES(62,9,8,'{"kind":"design","domain":"continuous","A":[[1,2,-1],[-2,-4,1],[-1,-1,-4]],"B":[[0],[0],[1]],"C":[[1,0,0]],"settling_time":0.35,"damping":0.6,"controller_poles":["-3+1j","-3-1j",-4]}','fbb5b7134e1b1562ec73','[35.0,302.0,312.0]');
INSERT INTO "issued_problems" VALUES(63,9,9,'{"kind":"design","domain":"continuous","A":[[2,-2,2],[3,5,1],[5,1,2]],"B":[[0],[0],[2]],"C":[[1,0,0]],"settling_time":0.38,"damping":0.7,"controller_poles":["-3+3j","-3-3j",-4]}','f26fbe09d688d3c57acc','[48.0,-1101.5,-691.5]');
CREATE TABLE items (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	set_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	points DOUBLE NOT NULL, 
	recipe JSON NOT NULL, 
	grading JSON NOT NULL, 
	CONSTRAINT fk_items_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE, 
	CONSTRAINT uq_items_set_id_number UNIQUE (set_id, number)
);
INSERT INTO "items" VALUES(1,1,1,10.0,'{"kind":"full","domain":"continuous","A":[[0,1],[0,0]],"C":[[1,0]],"poles":[-2,-3]}','{"credit":{"sign":0.4}}');
INSERT INTO "items" VALUES(2,2,1,1.0,'{"kind":"full","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(3,2,2,1.0,'{"kind":"reduced","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(4,2,3,1.0,'{"kind":"mimo","order":3,"outputs":2,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(5,2,4,1.0,'{"kind":"per-output","order":3,"outputs":2,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(6,2,5,1.0,'{"kind":"observability","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(7,2,6,1.0,'{"kind":"realization","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(8,2,7,1.0,'{"kind":"compensator","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
INSERT INTO "items" VALUES(9,2,8,1.0,'{"kind":"design","order":3,"outputs":1,"poles":"distinct","domain":"continuous","numbers":"hand","specification":["settling_time","damping","controller_poles"],"plant":{"title":{"en":"Dense matrix","es":"Matriz densa"},"form":"dense","entries":{"min":-5,"max":5},"couplings":[1,2,-1,-2],"gains":[1,1,1,2,4,5],"name":"dense"}}','{}');
CREATE TABLE links (
	token_hash TEXT NOT NULL, 
	purpose VARCHAR(20) NOT NULL, 
	member_id INTEGER, 
	user_id INTEGER, 
	issuer_id INTEGER, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_links PRIMARY KEY (token_hash), 
	CONSTRAINT fk_links_issuer_id FOREIGN KEY(issuer_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_links_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_links_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE
);
INSERT INTO "links" VALUES('d3fe96e3c3f34c0e0d066b61dcdf34b18f035efb90be766799bd076e08e4d498','invitation',8,NULL,1,'2027-04-23 11:27:13.832699');
INSERT INTO "links" VALUES('e09a91f6b3ba6406863f78841b0fbf2bc82d14ba564d2f08bc6fbfbaf28f4a7b','invitation',9,NULL,1,'2027-04-23 11:27:13.832699');
CREATE TABLE members (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	user_id INTEGER, 
	role VARCHAR(20) NOT NULL, 
	student_id TEXT, 
	name TEXT NOT NULL, 
	email TEXT NOT NULL, 
	section TEXT NOT NULL, 
	active BOOLEAN NOT NULL, 
	declared_id TEXT, 
	CONSTRAINT fk_members_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_members_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE SET NULL, 
	CONSTRAINT uq_members_course_id_student_id UNIQUE (course_id, student_id), 
	CONSTRAINT uq_members_user_id_course_id UNIQUE (user_id, course_id)
);
INSERT INTO "members" VALUES(1,1,1,'instructor',NULL,'Instructor','','',1,NULL);
INSERT INTO "members" VALUES(2,1,2,'assistant',NULL,'Assistant','','',1,NULL);
INSERT INTO "members" VALUES(3,1,3,'student','0429','Student 0429','0429@example.edu','',1,NULL);
INSERT INTO "members" VALUES(4,1,4,'student','s02','Student s02','s02@example.edu','',1,NULL);
INSERT INTO "members" VALUES(5,1,5,'student','s03','Student s03','s03@example.edu','',1,NULL);
INSERT INTO "members" VALUES(6,1,6,'student','s04','Student s04','s04@example.edu','',1,NULL);
INSERT INTO "members" VALUES(7,1,7,'student','s05','Student s05','s05@example.edu','',1,NULL);
INSERT INTO "members" VALUES(8,1,NULL,'student','s06','Student s06','s06@example.edu','',1,NULL);
INSERT INTO "members" VALUES(9,1,NULL,'student','s07','Student s07','s07@example.edu','',1,NULL);
CREATE TABLE overrides (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	issued_id INTEGER NOT NULL, 
	score DOUBLE, 
	reason TEXT NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT fk_overrides_issued_id FOREIGN KEY(issued_id) REFERENCES issued_problems (id) ON DELETE CASCADE
);
INSERT INTO "overrides" VALUES(1,5,0.75,'Right method on paper','Instructor','2026-12-24 11:27:11.453824');
CREATE TABLE owed_scores (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	column_id INTEGER NOT NULL, 
	platform_user_id INTEGER NOT NULL, 
	state VARCHAR(20) NOT NULL, 
	due_at DATETIME, 
	leased_until DATETIME, 
	tries INTEGER NOT NULL, 
	reason JSON, 
	stamp DATETIME, 
	points DOUBLE, 
	max_points DOUBLE, 
	accepted BOOLEAN NOT NULL, 
	CONSTRAINT fk_owed_scores_column_id FOREIGN KEY(column_id) REFERENCES grade_columns (id) ON DELETE CASCADE, 
	CONSTRAINT fk_owed_scores_platform_user_id FOREIGN KEY(platform_user_id) REFERENCES platform_users (id) ON DELETE CASCADE, 
	CONSTRAINT uq_owed_scores_column_id_platform_user_id UNIQUE (column_id, platform_user_id)
);
INSERT INTO "owed_scores" VALUES(1,1,2,'settled',NULL,NULL,0,NULL,'2026-12-24 11:27:13.772000',10.0,10.0,1);
CREATE TABLE platform_courses (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	platform_id INTEGER NOT NULL, 
	deployment TEXT NOT NULL, 
	context TEXT NOT NULL, 
	course_id INTEGER NOT NULL, 
	title TEXT NOT NULL, 
	members_url TEXT, 
	columns_url TEXT, 
	zeros BOOLEAN NOT NULL, 
	touched_at DATETIME NOT NULL, 
	sync_at DATETIME NOT NULL, 
	synced_at DATETIME, 
	sync_fault JSON, 
	outages INTEGER NOT NULL, 
	paused_until DATETIME, 
	pause_reason JSON, opened_at DATETIME, held_to_attempt INTEGER, held_to_override INTEGER, 
	CONSTRAINT fk_platform_courses_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_courses_platform_id FOREIGN KEY(platform_id) REFERENCES platforms (id) ON DELETE CASCADE, 
	CONSTRAINT uq_platform_courses_platform_id_deployment_context UNIQUE (platform_id, deployment, context)
);
INSERT INTO "platform_courses" VALUES(1,1,'1','42',1,'Control, grupo A',NULL,NULL,0,'2026-12-24 11:27:13.678580','2026-12-24 11:27:13.678585',NULL,NULL,0,NULL,NULL,'2026-12-24 11:27:13.687213',NULL,NULL);
CREATE TABLE platform_enrolments (
	platform_course_id INTEGER NOT NULL, 
	platform_user_id INTEGER NOT NULL, 
	active BOOLEAN NOT NULL, 
	launched_at DATETIME, 
	CONSTRAINT pk_platform_enrolments PRIMARY KEY (platform_course_id, platform_user_id), 
	CONSTRAINT fk_platform_enrolments_platform_course_id FOREIGN KEY(platform_course_id) REFERENCES platform_courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_enrolments_platform_user_id FOREIGN KEY(platform_user_id) REFERENCES platform_users (id) ON DELETE CASCADE
);
INSERT INTO "platform_enrolments" VALUES(1,2,1,'2026-12-24 11:27:13.726247');
CREATE TABLE platform_users (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	platform_id INTEGER NOT NULL, 
	subject TEXT NOT NULL, 
	staff BOOLEAN NOT NULL, 
	name TEXT NOT NULL, 
	email TEXT NOT NULL, 
	student_id TEXT NOT NULL, 
	username TEXT NOT NULL, 
	member_id INTEGER, 
	disputed BOOLEAN NOT NULL, 
	user_id INTEGER, 
	CONSTRAINT fk_platform_users_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_users_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_users_platform_id FOREIGN KEY(platform_id) REFERENCES platforms (id) ON DELETE CASCADE, 
	CONSTRAINT fk_platform_users_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE SET NULL, 
	CONSTRAINT uq_platform_users_course_id_platform_id_subject_staff UNIQUE (course_id, platform_id, subject, staff)
);
INSERT INTO "platform_users" VALUES(1,1,1,'2',1,'','','','',1,0,1);
INSERT INTO "platform_users" VALUES(2,1,1,'11',0,'','','0429','',3,0,NULL);
CREATE TABLE platforms (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	name TEXT NOT NULL, 
	issuer TEXT NOT NULL, 
	client_id TEXT NOT NULL, 
	deployments JSON NOT NULL, 
	sites JSON NOT NULL, 
	auth_url TEXT NOT NULL, 
	token_url TEXT NOT NULL, 
	jwks_url TEXT NOT NULL, 
	token_audience TEXT NOT NULL, 
	CONSTRAINT uq_platforms_issuer_client_id UNIQUE (issuer, client_id)
);
INSERT INTO "platforms" VALUES(1,'localhost:9','http://localhost:9','client','["1"]','["http://localhost:9"]','http://localhost:9/mod/lti/auth.php','http://localhost:9/mod/lti/token.php','http://localhost:9/mod/lti/certs.php','');
CREATE TABLE regraded_results (
	attempt_id INTEGER NOT NULL, 
	regrade_id INTEGER NOT NULL, 
	verdict TEXT, 
	score DOUBLE, 
	mistake TEXT, 
	result JSON, 
	CONSTRAINT pk_regraded_results PRIMARY KEY (attempt_id, regrade_id), 
	CONSTRAINT fk_regraded_results_attempt_id FOREIGN KEY(attempt_id) REFERENCES attempts (id) ON DELETE CASCADE, 
	CONSTRAINT fk_regraded_results_regrade_id FOREIGN KEY(regrade_id) REFERENCES regrades (id) ON DELETE CASCADE
);
INSERT INTO "regraded_results" VALUES(7,1,'incorrect',0.4,'sign','{"verdict":"incorrect","score":0.4,"feedback":{"template":"This gain would be right for {flipped}, but the poles to place are those of {loop}. Check the sign of the feedback term.","values":{"gain":"L","loop":"A \u2212 LC","flipped":"A + LC","digits":4}},"mistake":"sign","poles":[[-1.0,0.0],[6.0,0.0]],"wanted":[[-2.0,0.0],[-3.0,0.0]],"gain":[[-5.0],[-6.0]],"parts":[],"sensitive":false}');
CREATE TABLE regrades (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	item_id INTEGER NOT NULL, 
	grading JSON NOT NULL, 
	made_by TEXT NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT fk_regrades_item_id FOREIGN KEY(item_id) REFERENCES items (id) ON DELETE CASCADE
);
INSERT INTO "regrades" VALUES(1,1,'{"credit":{"sign":0.4}}','Instructor','2026-12-24 11:27:11.681952');
CREATE TABLE removed_staff (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	email TEXT NOT NULL, 
	issuer TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	CONSTRAINT fk_removed_staff_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE
);
INSERT INTO "removed_staff" VALUES(1,1,'Former','former@example.edu','','');
CREATE TABLE secrets (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_secrets PRIMARY KEY (name)
);
INSERT INTO "secrets" VALUES('secret-key','f0f0e576a8f817ebfb8f9c5064b11478a418b2f9a1ac5531b7f28e24c7ca7348');
CREATE TABLE sessions (
	token_hash TEXT NOT NULL, 
	user_id INTEGER NOT NULL, 
	only_course_id INTEGER, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_sessions PRIMARY KEY (token_hash), 
	CONSTRAINT fk_sessions_only_course_id FOREIGN KEY(only_course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_sessions_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE
);
INSERT INTO "sessions" VALUES('4d937e6595134b251cfd55f1f3790d9cf97400320d8453d57a82407fef462977',3,NULL,'2027-01-07 11:27:13.836622');
CREATE TABLE sets (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	slug TEXT NOT NULL, 
	title TEXT NOT NULL, 
	secret TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	published_at DATETIME, 
	opens_at DATETIME, 
	due_at DATETIME, 
	late_until DATETIME, 
	late_credit DOUBLE NOT NULL, 
	max_attempts INTEGER, 
	scoring VARCHAR(20) NOT NULL, 
	feedback VARCHAR(20) NOT NULL, 
	solutions_at DATETIME, 
	CONSTRAINT fk_sets_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT uq_sets_course_id_slug UNIQUE (course_id, slug)
);
INSERT INTO "sets" VALUES(1,1,'homework','Homework','b12d5c5f518827384c86836b8d147707c88f902f4a3f3ff0be2be2305bbd4832','2026-12-24 11:27:11.225334','2025-03-23 21:59:00.000000',NULL,'2025-03-30 21:59:00.000000','2025-04-01 21:59:00.000000',0.5,3,'best','full','2025-04-08 21:59:00.000000');
INSERT INTO "sets" VALUES(2,1,'every-kind','Every-kind','270d45f6a5c109596d0931542d68387b6a114f7e1fca112a3100133eec79ac70','2026-12-24 11:27:11.772674','2026-12-24 11:27:11.772674',NULL,NULL,NULL,0.0,NULL,'best','full',NULL);
CREATE TABLE signing_keys (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	secret_name TEXT NOT NULL
);
INSERT INTO "signing_keys" VALUES(1,'lti-key-2');
CREATE TABLE throttles (
	key_hash TEXT NOT NULL, 
	tries INTEGER NOT NULL, 
	expires_at DATETIME NOT NULL, 
	CONSTRAINT pk_throttles PRIMARY KEY (key_hash)
);
INSERT INTO "throttles" VALUES('c0327ae4a26ccd847a8288176a4c763ae0a80f3e1ef8f3d21d818efd39e3f10e',1,'2026-12-24 11:42:13.843944');
INSERT INTO "throttles" VALUES('04678acfa8503599991d528cb9a8f1759ab9c90fc57ed6128271a8b85696bb0d',1,'2026-12-24 11:42:13.848558');
CREATE TABLE uploads (
	token TEXT NOT NULL, 
	set_id INTEGER NOT NULL, 
	member_id INTEGER NOT NULL, 
	file_name TEXT NOT NULL, 
	content BLOB NOT NULL, 
	made_at DATETIME NOT NULL, 
	CONSTRAINT pk_uploads PRIMARY KEY (token), 
	CONSTRAINT fk_uploads_member_id FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT fk_uploads_set_id FOREIGN KEY(set_id) REFERENCES sets (id) ON DELETE CASCADE
);
INSERT INTO "uploads" VALUES('B-i8G7onn6qPB3k48UAh_g',1,1,'año.csv',X'FFFE690064003B004C000D000A0030003400320039003B00350020003600','2026-12-24 11:27:13.851063');
CREATE TABLE users (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	login TEXT, 
	password_hash TEXT, 
	name TEXT NOT NULL, 
	is_admin BOOLEAN NOT NULL, 
	can_create_courses BOOLEAN NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT uq_users_login UNIQUE (login)
);
INSERT INTO "users" VALUES(1,'instructor@ctl201','$argon2id$v=19$m=19456,t=2,p=1$hT24NZHr/4ar21yp/26/gg$n9/CL8ENdrzXK/LaBZBDVdn/rYCzyIGD9wJkZoppiwU','Instructor',0,0,'2026-12-24 11:27:11.004642');
INSERT INTO "users" VALUES(2,'assistant@ctl201','$argon2id$v=19$m=19456,t=2,p=1$hT24NZHr/4ar21yp/26/gg$n9/CL8ENdrzXK/LaBZBDVdn/rYCzyIGD9wJkZoppiwU','Assistant',0,0,'2026-12-24 11:27:11.032385');
INSERT INTO "users" VALUES(3,'0429@ctl201','$argon2id$v=19$m=19456,t=2,p=1$hT24NZHr/4ar21yp/26/gg$n9/CL8ENdrzXK/LaBZBDVdn/rYCzyIGD9wJkZoppiwU','Student 0429',0,0,'2026-12-24 11:27:11.078178');
INSERT INTO "users" VALUES(4,'s02@ctl201','$argon2id$v=19$m=19456,t=2,p=1$hT24NZHr/4ar21yp/26/gg$n9/CL8ENdrzXK/LaBZBDVdn/rYCzyIGD9wJkZoppiwU','Student s02',0,0,'2026-12-24 11:27:11.102007');
INSERT INTO "users" VALUES(5,'s03@ctl201','$argon2id$v=19$m=19456,t=2,p=1$hT24NZHr/4ar21yp/26/gg$n9/CL8ENdrzXK/LaBZBDVdn/rYCzyIGD9wJkZoppiwU','Student s03',0,0,'2026-12-24 11:27:11.115158');
INSERT INTO "users" VALUES(6,'s04@ctl201','$argon2id$v=19$m=19456,t=2,p=1$hT24NZHr/4ar21yp/26/gg$n9/CL8ENdrzXK/LaBZBDVdn/rYCzyIGD9wJkZoppiwU','Student s04',0,0,'2026-12-24 11:27:11.139730');
INSERT INTO "users" VALUES(7,'s05@ctl201','$argon2id$v=19$m=19456,t=2,p=1$hT24NZHr/4ar21yp/26/gg$n9/CL8ENdrzXK/LaBZBDVdn/rYCzyIGD9wJkZoppiwU','Student s05',0,0,'2026-12-24 11:27:11.157742');
CREATE INDEX ix_throttles_expires_at ON throttles (expires_at);
CREATE INDEX ix_handshakes_expires_at ON handshakes (expires_at);
CREATE INDEX ix_handshakes_platform_id ON handshakes (platform_id);
CREATE INDEX ix_platform_courses_course_id ON platform_courses (course_id);
CREATE INDEX ix_platform_courses_sync_at ON platform_courses (sync_at);
CREATE INDEX ix_sessions_expires_at ON sessions (expires_at);
CREATE INDEX ix_sessions_user_id ON sessions (user_id);
CREATE INDEX ix_grade_columns_platform_course_id ON grade_columns (platform_course_id);
CREATE INDEX ix_grade_columns_set_id ON grade_columns (set_id);
CREATE INDEX ix_imports_set_id ON imports (set_id);
CREATE INDEX ix_links_issuer_id ON links (issuer_id);
CREATE INDEX ix_links_member_id ON links (member_id);
CREATE INDEX ix_links_user_id ON links (user_id);
CREATE INDEX ix_platform_users_member_id ON platform_users (member_id);
CREATE INDEX ix_platform_users_platform_id ON platform_users (platform_id);
CREATE INDEX ix_platform_users_user_id ON platform_users (user_id);
CREATE INDEX ix_uploads_member_id ON uploads (member_id);
CREATE INDEX ix_uploads_set_id ON uploads (set_id);
CREATE INDEX ix_issued_problems_member_id ON issued_problems (member_id);
CREATE INDEX ix_owed_scores_due_at ON owed_scores (due_at);
CREATE INDEX ix_owed_scores_leased_until ON owed_scores (leased_until);
CREATE INDEX ix_owed_scores_platform_user_id ON owed_scores (platform_user_id);
CREATE INDEX ix_platform_enrolments_platform_user_id ON platform_enrolments (platform_user_id);
CREATE INDEX ix_regrades_item_id ON regrades (item_id);
CREATE INDEX ix_attempts_import_id ON attempts (import_id);
CREATE INDEX ix_attempts_issued_id ON attempts (issued_id);
CREATE INDEX ix_overrides_issued_id ON overrides (issued_id);
CREATE INDEX ix_import_links_import_id ON import_links (import_id);
CREATE INDEX ix_removed_staff_course_id ON removed_staff (course_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('courses',1);
INSERT INTO "sqlite_sequence" VALUES('users',7);
INSERT INTO "sqlite_sequence" VALUES('members',10);
INSERT INTO "sqlite_sequence" VALUES('sets',2);
INSERT INTO "sqlite_sequence" VALUES('items',9);
INSERT INTO "sqlite_sequence" VALUES('issued_problems',63);
INSERT INTO "sqlite_sequence" VALUES('attempts',33);
INSERT INTO "sqlite_sequence" VALUES('overrides',1);
INSERT INTO "sqlite_sequence" VALUES('imports',3);
INSERT INTO "sqlite_sequence" VALUES('regrades',1);
INSERT INTO "sqlite_sequence" VALUES('platforms',1);
INSERT INTO "sqlite_sequence" VALUES('platform_courses',1);
INSERT INTO "sqlite_sequence" VALUES('platform_users',2);
INSERT INTO "sqlite_sequence" VALUES('grade_columns',1);
INSERT INTO "sqlite_sequence" VALUES('owed_scores',1);
INSERT INTO "sqlite_sequence" VALUES('signing_keys',1);
INSERT INTO "sqlite_sequence" VALUES('removed_staff',1);
COMMIT;
